using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>
/// Lowers the body of a <c>gate</c> or a <c>def</c>, with its parameters and its returns. The
/// qubits take the first cells, then come the classical parameters, and then the returned value.
/// </summary>
internal sealed class BodyLowerer(RoutineContext context)
{
    private readonly Label exit = new();
    private Place? returnValue;

    private Routine Routine => context.Builder.Routine;

    public void LowerGate(GateDefinition gate)
    {
        if (gate.Qubits.Length == 0)
            throw QasmErrors.GateWithoutQubits(gate.Span);

        foreach (var qubit in gate.Qubits)
            context.Declarations.Declare(qubit, QasmType.Qubit);
        Routine.QubitCount = Routine.CellCount;

        foreach (var parameter in gate.Parameters)
            DeclareClassicalParameter(parameter, QasmType.Float, Qualifier.Readonly);
        context.Statements.Lower(gate.Body);
    }

    public void LowerSubroutine(Subroutine subroutine, QasmType[] parameterTypes)
    {
        var definition = subroutine.Definition;
        DeclareParameters(subroutine, parameterTypes);
        if (subroutine.ResolveReturnType() is { } returnType)
            DeclareReturnValue(definition.Name, returnType);

        context.Statements.Lower(definition.Body);

        // Every return jumps past this.
        if (returnValue is not null)
            context.Builder.Emit(new Fail(QasmErrors.MissingReturn(definition.Span, definition.Name.Text)));
        context.Builder.Mark(exit);
    }

    public void LowerReturn(ReturnStatement statement)
    {
        if (context.Builder.Kind != RoutineKind.Subroutine)
            throw QasmErrors.ReturnOutsideSubroutine(statement.Span);

        if (statement.Value is not null)
        {
            if (returnValue is null)
                throw QasmErrors.ReturnWithValue(statement.Span);
            context.Assignments.AssignTo(returnValue, statement.Value);
        }
        else if (returnValue is not null)
        {
            throw QasmErrors.ReturnWithoutValue(statement.Span, returnValue.Type.ToString());
        }

        context.Builder.Emit(new Jump(statement.Span, exit));
    }

    private void DeclareParameters(Subroutine subroutine, QasmType[] types)
    {
        var parameters = subroutine.Definition.Parameters.Zip(types).ToList();
        foreach (var (parameter, type) in parameters)
        {
            if (type.IsQuantum)
                context.Declarations.Declare(parameter.Name, type);
        }

        foreach (var name in subroutine.PhysicalQubits)
            context.Declarations.Declare(name, QasmType.Qubit);
        Routine.QubitCount = Routine.CellCount;

        foreach (var (parameter, type) in parameters)
        {
            if (!type.IsQuantum)
                DeclareClassicalParameter(parameter.Name, type, parameter.Qualifier);
        }
    }

    private void DeclareClassicalParameter(Lexeme name, QasmType type, Qualifier qualifier)
    {
        var parameter = context.Declarations.Declare(name, type, qualifier);
        Routine.Arguments.AddRange(CellsOf(parameter));
        if (qualifier == Qualifier.Mutable)
            Routine.Results.AddRange(CellsOf(parameter));
    }

    /// <summary>The value goes by the name of its <c>def</c> in messages.</summary>
    private void DeclareReturnValue(Lexeme name, QasmType type)
    {
        if (type.IsArray || type.IsQuantum)
            throw QasmErrors.BadReturnType(name.Span, type.ToString());
        returnValue = context.Declarations.AllocateVariable(name, type, Qualifier.None);
        Routine.Results.AddRange(CellsOf(returnValue));
    }

    private static IEnumerable<int> CellsOf(Place variable) =>
        variable.Cells.Cast<FixedAddress>().Select(address => address.Cell);
}
