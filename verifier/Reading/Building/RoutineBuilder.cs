using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

internal enum RoutineKind
{
    Main,
    Subroutine,
    Gate,
}

/// <summary>Appends instructions and cells to a routine, and charges them to the budget.</summary>
internal sealed class RoutineBuilder(RoutineKind kind, SizeBudget budget)
{
    public Routine Routine { get; } = new();

    public RoutineKind Kind => kind;

    public void Emit(Instruction instruction)
    {
        if (kind == RoutineKind.Gate && !IsAllowedInGate(instruction))
            throw QasmErrors.NotAllowedInGate(instruction.Span);
        budget.ChargeInstruction(instruction.Span);
        Routine.Code.Add(instruction);
    }

    /// <summary>Makes a label point at the next instruction to be emitted.</summary>
    public void Mark(Label label) => label.Position = Routine.Code.Count;

    /// <summary>Adds new cells. None is ever reused, since a dead cell costs a run nothing.</summary>
    public Place Allocate(QasmType type, SourceSpan span)
    {
        var cells = new Address[type.CellCount];
        budget.ChargeCells(cells.Length, span);
        for (var i = 0; i < cells.Length; i++)
            cells[i] = Routine.AddCell(type.IsQuantum);
        return new Place(type, cells);
    }

    public Place StoreInTemporary(Expression value, SourceSpan span)
    {
        var temporary = Allocate(value.Type, span);
        Emit(new Assign(span, temporary.Cells, value));
        return temporary;
    }

    /// <summary>Evaluates an expression here, so that later assignments cannot change it.</summary>
    public Expression Snapshot(Expression value, SourceSpan span)
    {
        if (value is Constant)
            return value;
        return StoreInTemporary(value, span).Load();
    }

    /// <summary>Emits code that reports a fault if two integers differ at run time.</summary>
    public void AssertEqual(Expression first, Expression second, Diagnostic fault)
    {
        var differ = Folding.Combine(QasmType.Bool, first, second, AreDifferent);
        var passed = new Label();
        Emit(new Jump(fault.Span, passed, Unless: differ));
        Emit(new Fail(fault));
        Mark(passed);
    }

    private static bool IsAllowedInGate(Instruction instruction) =>
        instruction is not (ResetQubit or MeasureQubit or ApplyChannel or Call or EndProgram);

    private static Scalar AreDifferent(Scalar a, Scalar b) => Scalar.Of(a.Integer != b.Integer);
}
