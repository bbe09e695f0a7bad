using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Subroutines. Qubits are passed by reference, and a mutable array is copied in and back out.
internal sealed partial class RoutineLowerer
{
    private readonly Label exit = new();
    private Place? returned;

    public void LowerSubroutine(Subroutine subroutine, QasmType[] types)
    {
        var definition = subroutine.Definition;
        var parameters = definition
            .Parameters.Zip(types)
            .ToLookup(parameter => parameter.Second.Kind == TypeKind.Qubit);
        foreach (var (parameter, type) in parameters[true])
            Declare(parameter.Name, type);
        foreach (var name in subroutine.PhysicalQubits)
            Declare(name, QasmType.Qubit);
        Routine.QubitCount = Routine.CellCount;

        foreach (var (parameter, type) in parameters[false])
        {
            Declare(parameter.Name, type, parameter.Role);
            Routine.Arguments.AddRange(Routine.Variables[^1].Cells);
            if (parameter.Role == "mutable")
                Routine.Results.AddRange(Routine.Variables[^1].Cells);
        }

        if (subroutine.Result is { } result)
        {
            if (result is { IsArray: true } or { Kind: TypeKind.Qubit })
                throw QasmErrors.Unreadable(definition.Span, $"a def cannot return {result}");
            returned = NewVariable(definition.Name, result, null);
            Routine.Results.AddRange(Routine.Variables[^1].Cells);
        }

        Lower(definition.Body);
        if (returned is not null)
            Emit(new Fail(definition.Span, $"'{definition.Name.Text}' ends without returning a value"));
        Mark(exit);
    }

    private void LowerReturn(LeaveStatement leave)
    {
        if (kind != RoutineKind.Subroutine)
            throw QasmErrors.Unreadable(leave.Span, "'return' must be inside a def");
        if (returned is not null && leave.Value is not null)
            AssignTo(returned, leave.Value);
        else if (returned is not null || leave.Value is not null)
            throw QasmErrors.Unreadable(
                leave.Span,
                returned is null ? "this def returns no value" : $"this def must return {returned.Type}"
            );
        Emit(new Jump(leave.Span, exit));
    }

    private Load? LowerCall(Subroutine callee, CallPhrase call)
    {
        var parameters = callee.Definition.Parameters;
        if (call.Arguments.Length != parameters.Length)
        {
            throw QasmErrors.Unreadable(
                call.Span,
                $"'{call.Name.Text}' takes {QasmErrors.Count(parameters.Length, "argument")}, but is given {call.Arguments.Length}"
            );
        }

        var given = parameters
            .Zip(call.Arguments, (parameter, argument) => LowerArgument(callee, parameter, argument))
            .ToArray();
        var changed = given
            .Where((_, i) => parameters[i].Role == "mutable" && given[i].Type.Kind != TypeKind.Qubit)
            .ToArray();
        var copies = Array.ConvertAll(changed, array => Allocate(array.Type, call.Span));
        var result = callee.Result is { } type ? Allocate(type, call.Span) : null;
        var byKind = given.ToLookup(place => place.Type.Kind == TypeKind.Qubit);
        Emit(
            new Call(
                call.Span,
                callee.Instance([.. given.Select(place => place.Type)]),
                [
                    .. byKind[true]
                        .Concat(callee.PhysicalQubits.Select(name => Qubits(new NamePhrase(name))))
                        .SelectMany(place => place.Cells),
                ],
                [.. byKind[false].SelectMany(place => place.Cells)],
                [.. copies.SelectMany(place => place.Cells), .. result?.Cells ?? []]
            )
        );
        foreach (var (array, copy) in changed.Zip(copies))
            Emit(new Copy(call.Span, array.Cells, copy.Cells));
        return result is null ? null : new(result.Type, result.Cells);
    }

    private Place LowerArgument(Subroutine callee, DeclareStatement parameter, Phrase argument)
    {
        var given = parameter.Type is { Rank: null, Dimensions: null } ? null : PlaceOf(argument);
        var type = callee.TypeOf(parameter, given?.Type);
        if (type.Kind == TypeKind.Qubit)
        {
            var qubits = Qubits(argument);
            return qubits.Cells.Length == type.Width
                ? qubits with
                {
                    Type = type,
                }
                : throw QasmErrors.Unreadable(argument.Span, $"expected {type}, but found {qubits.Type}");
        }

        if (!type.IsArray)
            return Temporary(ValueAs(type, argument), argument.Span);
        var array = ArrayOf(type, given, argument.Span) with { Type = type };
        return parameter.Role == "mutable" ? Writable(array, argument.Span) : array;
    }
}
