using Qplc.Language.Text;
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
    private Place? hasEnded;

    /// <summary>Null at the top level and in a gate.</summary>
    public Subroutine? Subroutine { get; private set; }

    private Routine Routine => context.Builder.Routine;

    public void LowerGate(GateDefinition gate)
    {
        if (gate.Qubits.Length == 0)
            throw QasmErrors.GateWithoutQubits(gate.Span);

        foreach (var qubit in gate.Qubits)
            context.Declarations.Declare(qubit, QasmType.Qubit);
        Routine.QubitCount = Routine.CellCount;

        foreach (var parameter in gate.Parameters)
        {
            var angle = context.Declarations.Declare(parameter, QasmType.Float, Qualifier.Readonly);
            Routine.Arguments.AddRange(CellsOf(angle));
        }

        context.Statements.Lower(gate.Body);
    }

    public void LowerSubroutine(Subroutine subroutine, QasmType[] parameterTypes, Aliasing aliasing)
    {
        Subroutine = subroutine;
        var definition = subroutine.Definition;
        var parameters = definition.Parameters.Zip(parameterTypes).ToLookup(pair => pair.Second.IsQuantum);
        DeclareQubits(parameters[true], subroutine.PhysicalQubits, aliasing);
        DeclareClassicalParameters(parameters[false], aliasing);
        if (subroutine.ResolveReturnType() is { } returnType)
            DeclareReturnValue(definition.Name, returnType);
        if (subroutine.EndFlagType is not null)
        {
            hasEnded = context.Builder.StoreInTemporary(Constant.Bool(false), definition.Span);
            Routine.Results.AddRange(CellsOf(hasEnded));
        }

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

    /// <summary>
    /// A subroutine ends the program by returning with a flag set. Each caller in turn then takes back
    /// its mutable arrays, and does the same.
    /// </summary>
    public void LowerEnd(SourceSpan span)
    {
        if (hasEnded is null)
        {
            context.Builder.Emit(new EndProgram(span));
            return;
        }

        context.Builder.Emit(new Assign(span, hasEnded.Cells, Constant.Bool(true)));
        if (returnValue is not null)
            context.Builder.Emit(
                new Assign(span, returnValue.Cells, new Constant(returnValue.Type, default))
            );
        context.Builder.Emit(new Jump(span, exit));
    }

    private void DeclareQubits(
        IEnumerable<(Declaration, QasmType)> parameters,
        Lexeme[] physicalQubits,
        Aliasing aliasing
    )
    {
        foreach (var (parameter, type) in parameters)
            context.Declarations.Declare(parameter.Name, type);

        foreach (var (index, name) in physicalQubits.Index())
        {
            if (aliasing.Qubits.TryGetValue(index, out var cell))
                context.Scope.Add(name, new Place(QasmType.Qubit, [new FixedAddress(cell)]));
            else
                context.Declarations.Declare(name, QasmType.Qubit);
        }

        Routine.QubitCount = Routine.CellCount;
    }

    private void DeclareClassicalParameters(
        IEnumerable<(Declaration, QasmType)> parameters,
        Aliasing aliasing
    )
    {
        // The parameters' cells are consecutive, so a cell's position among them is its offset.
        var first = Routine.CellCount;
        foreach (var (parameter, type) in parameters)
        {
            var place = context.Declarations.AllocateVariable(parameter.Name, type, parameter.Qualifier);
            Routine.Arguments.AddRange(CellsOf(place));
            if (parameter.Qualifier == Qualifier.Mutable)
                Routine.Results.AddRange(CellsOf(place));

            var shared = place with { Cells = [.. CellsOf(place).Select(OwnerOf)] };
            context.Declarations.Bind(parameter.Name, shared, parameter.Qualifier);
        }

        FixedAddress OwnerOf(int cell)
        {
            var position = cell - first;
            return new FixedAddress(first + aliasing.Cells.GetValueOrDefault(position, position));
        }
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
