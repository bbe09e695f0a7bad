using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Lowers calls of subroutines. Qubits are passed by reference and classical values by copy. A
/// mutable array is copied in, and back out when the call returns.
/// </summary>
internal sealed class CallLowerer(RoutineContext context)
{
    private RoutineBuilder Builder => context.Builder;

    /// <summary>Emits the call, and returns its value, or null if it has none.</summary>
    public Load? Lower(Subroutine callee, CallSyntax call)
    {
        var span = call.Span;
        var arguments = LowerArguments(callee, call);
        var mutableArguments = MutableArguments(callee, arguments);
        var newValues = mutableArguments.ConvertAll(argument => Builder.Allocate(argument.Type, span));

        Place? returnValue = null;
        if (callee.ResolveReturnType() is { } returnType)
            returnValue = Builder.Allocate(returnType, span);

        var routine = callee.Instantiate(Array.ConvertAll(arguments, argument => argument.Type));
        var qubits = CellsOf(QubitArguments(callee, arguments));
        var values = CellsOf(arguments.Where(argument => !argument.Type.IsQuantum));
        Address[] results = [.. CellsOf(newValues), .. returnValue?.Cells ?? []];
        Builder.Emit(new Call(span, routine, qubits, values, results));

        foreach (var (argument, newValue) in mutableArguments.Zip(newValues))
            Builder.Emit(new Copy(span, argument.Cells, newValue.Cells));
        return returnValue?.Load();
    }

    private Place[] LowerArguments(Subroutine callee, CallSyntax call)
    {
        var parameters = callee.Definition.Parameters;
        var count = call.Arguments.Length;
        if (count != parameters.Length)
            throw QasmErrors.WrongArgumentCount(call.Span, call.Name.Text, parameters.Length, count);

        var arguments = new Place[count];
        for (var i = 0; i < count; i++)
            arguments[i] = LowerArgument(callee, parameters[i], call.Arguments[i]);
        return arguments;
    }

    private Place LowerArgument(Subroutine callee, Declaration parameter, ExpressionSyntax argument)
    {
        var givenArray = parameter.Type.IsArray ? context.Places.TryResolve(argument) : null;
        var type = callee.ResolveParameterType(parameter, givenArray?.Type);
        if (type.IsQuantum)
            return LowerQubitArgument(type, argument);
        if (!type.IsArray)
            return Builder.StoreInTemporary(context.Expressions.LowerAs(type, argument), argument.Span);

        var array = PlaceResolver.RequireArray(givenArray, type, argument.Span);
        if (parameter.Qualifier == Qualifier.Mutable)
            PlaceResolver.RequireWritable(array, argument.Span);
        return array with { Type = type };
    }

    private Place LowerQubitArgument(QasmType type, ExpressionSyntax argument)
    {
        var qubits = context.Places.ResolveQubits(argument);
        if (qubits.Cells.Length != type.Width)
            throw QasmErrors.WrongQubitArgument(argument.Span, type.ToString(), qubits.Type.ToString());
        return qubits with { Type = type };
    }

    private static List<Place> MutableArguments(Subroutine callee, Place[] arguments)
    {
        List<Place> mutable = [];
        foreach (var (parameter, argument) in callee.Definition.Parameters.Zip(arguments))
        {
            if (parameter.Qualifier == Qualifier.Mutable && !argument.Type.IsQuantum)
                mutable.Add(argument);
        }

        return mutable;
    }

    /// <summary>The qubits in the call, and then the physical qubits that the callee sees.</summary>
    private List<Place> QubitArguments(Subroutine callee, Place[] arguments)
    {
        var qubits = arguments.Where(argument => argument.Type.IsQuantum).ToList();
        foreach (var name in callee.PhysicalQubits)
            qubits.Add(context.Places.ResolveQubits(new NameSyntax(name)));
        return qubits;
    }

    private static Address[] CellsOf(IEnumerable<Place> places) =>
        [.. places.SelectMany(place => place.Cells)];
}
