using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

internal enum RoutineKind
{
    Main,
    Subroutine,
    Gate,
}

/// <summary>Checks one routine and turns it into flat code. Each other part of this class takes one kind of syntax.</summary>
internal sealed partial class RoutineLowerer(FileLowerer file, Scope scope, RoutineKind kind)
{
    public Routine Routine { get; } = new();

    public void Lower(Statement statement)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Lower(statement));
            return;
        }

        file.Spend(1, statement.Span);
        switch (statement)
        {
            case GateStatement gate:
                LowerGateCall(gate);
                break;
            case ResetStatement reset:
                Broadcast([RowOf(reset.Qubits, Qubits)], reset.Span, cells => new Reset(
                    reset.Span,
                    cells[0]
                ));
                break;
            case IdleStatement idle:
                CheckIdle(idle);
                break;
            case DeclareStatement declaration:
                LowerDeclaration(declaration);
                break;
            case AliasStatement alias:
                LowerAlias(alias);
                break;
            case AssignStatement assignment:
                LowerAssignment(assignment);
                break;
            case PhraseStatement { Phrase: CallPhrase call }
                when file.Subroutines.TryGetValue(call.Name.Text, out var callee):
                LowerCall(callee, call);
                break;
            case PhraseStatement alone:
                Hold(Value(alone.Phrase), alone.Span);
                break;
            case BlockStatement block:
                scope.InBlock(() => Array.ForEach(block.Body, Lower));
                break;
            case IfStatement branch:
                LowerIf(branch);
                break;
            case SwitchStatement choice:
                LowerSwitch(choice);
                break;
            case WhileStatement loop:
                LowerWhile(loop);
                break;
            case ForStatement loop:
                scope.InBlock(() => LowerFor(loop));
                break;
            case LeaveStatement leave:
                LowerLeave(leave);
                break;
            default:
                throw QasmErrors.Unreadable(
                    statement.Span,
                    "an include, a gate or a def must be at the top level of the file"
                );
        }
    }

    private void Emit(Instruction instruction)
    {
        if (kind == RoutineKind.Gate && instruction is Reset or Measure or Call or Stop)
            throw QasmErrors.Unreadable(
                instruction.Span,
                "a gate cannot reset, measure, call a def or end the program"
            );
        file.Spend(FileLowerer.OperationCost, instruction.Span);
        Routine.Code.Add(instruction);
    }

    private void Mark(Label label) => label.Position = Routine.Code.Count;

    /// <summary>New cells. None is ever reused, as a dead cell costs nothing.</summary>
    private Place Allocate(QasmType type, SourceSpan span)
    {
        var cells = new Address[type.CellCount];
        file.Spend(cells.Length, span);
        for (var i = 0; i < cells.Length; i++)
            cells[i] = Routine.NewCell(type.Kind == TypeKind.Qubit);
        return new(type, cells);
    }

    /// <summary>The value as it is now, whatever is assigned later.</summary>
    private Expression Hold(Expression value, SourceSpan span) =>
        value is Constant ? value : new Load(value.Type, Temporary(value, span).Cells);

    private Place Temporary(Expression value, SourceSpan span)
    {
        var place = Allocate(value.Type, span);
        Emit(new Assign(span, place.Cells, value));
        return place;
    }
}
