using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;

namespace Qplc.Language.Binding;

/// <summary>
/// Checks the statements of one body, and emits their core terms. It reports errors and continues,
/// so the terms mean nothing unless no error was reported.
/// </summary>
internal sealed class StatementBinder
{
    private readonly BodyContext body;
    private readonly Scope scope;
    private readonly TermBuilder terms;
    private readonly ExpressionBinder expressions;
    private readonly AssignmentBinder assignments;
    private readonly QuantumBinder quantum;
    private readonly ControlFlowBinder controlFlow;
    private readonly LoopBinder loops;

    public StatementBinder(BodyContext body)
    {
        this.body = body;
        scope = body.Scope;
        terms = body.Terms;
        expressions = new(body);
        assignments = new(body, expressions);
        quantum = new(body, expressions);
        controlFlow = new(body, expressions, BindBlock);
        loops = new(body, expressions, BindBlock);
    }

    public void BindBlock(ImmutableArray<Item> items)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => BindBlock(items));
            return;
        }

        foreach (var item in items)
        {
            if (!CheckReachable(item))
                return;
            Bind(item);
        }
    }

    /// <summary>Reports an item that follows <c>abort</c>, and then returns false.</summary>
    public bool CheckReachable(Item item)
    {
        if (!terms.HasAborted)
            return true;

        body.Reporter.Report(LanguageErrors.UnreachableAfterAbort(item.Head.Span));
        return false;
    }

    public void Bind(Item item)
    {
        body.Globals.Index?.Pass(item.Head);
        body.Reporter.Try(() => BindItem(item));
    }

    private void BindItem(Item item)
    {
        switch (item)
        {
            case SkipStatement:
                break;
            case AbortStatement:
                terms.Emit(new Abort(), item.Head);
                terms.HasAborted = true;
                break;
            case NewQubitStatement statement:
                body.Obstacles.Note(ObstacleKind.NewQubit, item.Head);
                foreach (var name in statement.Names)
                    terms.Emit(new NewQubit(body.BindVariable(name, QplType.Qubit)), name);
                break;
            case NewUnitStatement statement:
                foreach (var name in statement.Names)
                    terms.Emit(new NewUnit(body.BindVariable(name, QplType.Unit)), name);
                break;
            case DiscardStatement statement:
                BindDiscard(statement);
                break;
            case Assignment assignment:
                assignments.Bind(assignment);
                break;
            case CallStatement statement:
                expressions.BindCallStatement(statement.Call);
                break;
            case GateStatement statement:
                quantum.BindGate(statement);
                break;
            case ResetStatement statement:
                quantum.BindReset(statement);
                break;
            case BarrierStatement statement:
                quantum.BindBarrier(statement);
                break;
            case DelayStatement statement:
                quantum.BindDelay(statement);
                break;
            case WithinStatement statement:
                controlFlow.BindWithin(statement);
                break;
            case IfStatement statement:
                controlFlow.BindIf(statement);
                break;
            case CaseStatement statement:
                controlFlow.BindCase(statement);
                break;
            case WhileStatement loop:
                loops.BindWhile(loop);
                break;
            case DoWhileStatement loop:
                loops.BindDoWhile(loop);
                break;
            case ForStatement loop:
                loops.BindFor(loop);
                break;
            case RepeatStatement loop:
                loops.BindRepeat(loop);
                break;
            case ProcDeclaration procedure:
                BindNestedProcedure(procedure);
                break;
            case OutputStatement:
                throw LanguageErrors.OutputNotLast(item.Head).ToException();
            case BrokenItem broken:
                PoisonWordsOf(broken);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void BindDiscard(DiscardStatement statement)
    {
        foreach (var name in statement.Names)
        {
            var (variable, type) = scope.Discard(name);
            body.Obstacles.Note(ObstacleKind.Discard, name, type);
            terms.Emit(new Discard(variable), name);
        }
    }

    private void BindNestedProcedure(ProcDeclaration declaration)
    {
        ProcedureBinder procedures = new(body.Globals);
        var signature = procedures.Declare(declaration, body.Procedure);
        scope.AddProcedure(signature);
        procedures.Define(declaration, signature, scope.Procedures);
    }

    /// <summary>A statement that did not parse may have bound or consumed any name in it.</summary>
    private void PoisonWordsOf(BrokenItem broken)
    {
        if (broken.IsDeclaration)
            return;

        foreach (var word in broken.Words)
            scope.Poison(word);
    }
}
