using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Lowers calls of subroutines. Qubits are passed by reference and classical values by copy. A
/// mutable array is copied in, and back out when the call returns. That acts like a reference, since
/// a callee returns even from an <c>end</c>, and <see cref="Aliasing"/> joins arrays that overlap.
/// </summary>
internal sealed class CallLowerer(RoutineContext context)
{
    private RoutineBuilder Builder => context.Builder;

    /// <summary>Emits the call, and returns its value, or null if it has none.</summary>
    public Load? Lower(Subroutine callee, CallSyntax call)
    {
        var span = call.Span;
        if (callee.Ordinal > context.Bodies.Subroutine?.Ordinal)
            throw QasmErrors.Undeclared(span, call.Name.Text);

        var arguments = LowerArguments(callee, call);
        var mutable = arguments.FindAll(IsMutable);
        var values = CellsOf(arguments.Where(argument => !argument.Type.IsQuantum));
        var qubits = CellsOf(arguments.Where(argument => argument.Type.IsQuantum));
        var physical = PhysicalQubitsSeenBy(callee);
        var sharedQubits = Aliasing.Match(physical.Index(), qubits.Index());
        var aliasing = new Aliasing(sharedQubits, JoinOverlappingArrays(arguments, span));
        var routine = callee.Instantiate([.. arguments.Select(argument => argument.Type)], aliasing);
        var hiddenQubits = physical.Where((_, index) => !sharedQubits.ContainsKey(index));

        var newValues = mutable.ConvertAll(argument => Builder.Allocate(argument.Type, span));
        var returnValue = AllocateIfAny(callee.ResolveReturnType(), span);
        var hasEnded = AllocateIfAny(callee.EndFlagType, span);
        var results = CellsOf(newValues.Concat([returnValue, hasEnded]).OfType<Place>());
        Builder.Emit(new Call(span, routine, [.. qubits, .. hiddenQubits], values, results));

        foreach (var (argument, newValue) in mutable.Zip(newValues))
            Builder.Emit(new Copy(span, argument.Cells, newValue.Cells));
        if (hasEnded is not null)
            EndIf(hasEnded.Load(), span);
        return returnValue?.Load();
    }

    private static bool IsMutable(Place argument) => argument.Type.IsArray && !argument.IsReadOnly;

    private static Address[] CellsOf(IEnumerable<Place> places) =>
        [.. places.SelectMany(place => place.Cells)];

    private List<Place> LowerArguments(Subroutine callee, CallSyntax call)
    {
        var parameters = callee.Definition.Parameters;
        var count = call.Arguments.Length;
        if (count != parameters.Length)
            throw QasmErrors.WrongArgumentCount(call.Span, call.Name.Text, parameters.Length, count);

        var snapshotsIndices = context.Effects.MayChangeArrays(call);
        List<Place> arguments = [];
        foreach (var (parameter, argument) in parameters.Zip(call.Arguments))
            arguments.Add(LowerArgument(callee, parameter, argument, snapshotsIndices));
        return arguments;
    }

    /// <summary>An array comes back read-only unless the callee may change it.</summary>
    private Place LowerArgument(
        Subroutine callee,
        Declaration parameter,
        ExpressionSyntax argument,
        bool snapshotsIndices
    )
    {
        var span = argument.Span;
        if (parameter.Type.IsArray)
        {
            var given = context.Places.TryResolve(argument, snapshotsIndices);
            var arrayType = callee.ResolveParameterType(parameter, given?.Type);
            var array = PlaceResolver.RequireArray(given, arrayType, span) with { Type = arrayType };
            if (parameter.Qualifier == Qualifier.Mutable)
                return PlaceResolver.RequireWritable(array, span);
            return array with { IsReadOnly = true };
        }

        var type = callee.ResolveParameterType(parameter, argumentType: null);
        if (!type.IsQuantum)
            return Builder.StoreInTemporary(context.Expressions.LowerAs(type, argument), span);

        var qubits = PlaceResolver.RequireQubits(context.Places.TryResolve(argument, snapshotsIndices), span);
        if (qubits.Cells.Length != type.Width)
            throw QasmErrors.WrongQubitArgument(span, type.ToString(), qubits.Type.ToString());
        return qubits with { Type = type };
    }

    private Address[] PhysicalQubitsSeenBy(Subroutine callee) =>
        CellsOf(callee.PhysicalQubits.Select(name => context.Places.ResolveQubits(new NameSyntax(name))));

    /// <summary>Finds <see cref="Aliasing.Cells"/>, and emits a check that nothing else overlaps.</summary>
    private Dictionary<int, int> JoinOverlappingArrays(List<Place> arguments, SourceSpan span)
    {
        if (!arguments.Exists(IsMutable) || arguments.Count(argument => argument.Type.IsArray) < 2)
            return [];

        List<(int Index, Address Item)> written = [];
        List<(int Index, Address Item)> read = [];
        foreach (var argument in arguments.Where(argument => !argument.Type.IsQuantum))
        {
            var list = IsMutable(argument) ? written : read;
            foreach (var cell in argument.Cells)
                list.Add((written.Count + read.Count, cell));
        }

        var joined = Aliasing.Match(read, written);
        read.RemoveAll(cell => joined.ContainsKey(cell.Index));
        var writtenCells = written.Select(cell => cell.Item).ToArray();
        Builder.Emit(new AssertDisjoint(span, writtenCells, [.. read.Select(cell => cell.Item)]));
        return joined;
    }

    private Place? AllocateIfAny(QasmType? type, SourceSpan span)
    {
        if (type is null)
            return null;
        return Builder.Allocate(type, span);
    }

    private void EndIf(Expression hasEnded, SourceSpan span)
    {
        var goOn = new Label();
        Builder.Emit(new Jump(span, goOn, Unless: hasEnded));
        context.Bodies.LowerEnd(span);
        Builder.Mark(goOn);
    }
}
