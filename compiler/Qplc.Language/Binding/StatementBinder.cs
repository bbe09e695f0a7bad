using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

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
    private readonly GateBinder gates;
    private readonly ControlFlowBinder controlFlow;

    public StatementBinder(BodyContext body)
    {
        this.body = body;
        scope = body.Scope;
        terms = body.Terms;
        expressions = new(body);
        gates = new(body.Globals, new FormulaBinder(BindVariableInAngle));
        controlFlow = new(body, BindBlock);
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
        body.Globals.Hover?.OfferKeyword(item.Head);
        switch (item)
        {
            case SkipStatement:
                break;
            case AbortStatement:
                terms.Emit(new Abort(), item.Head);
                terms.HasAborted = true;
                break;
            case NewQubitStatement statement:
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
                BindAssignment(assignment);
                break;
            case GateStatement statement:
                BindGateApplication(statement);
                break;
            case IfStatement statement:
                controlFlow.BindIf(statement);
                break;
            case CaseStatement statement:
                controlFlow.BindCase(statement);
                break;
            case WhileStatement loop:
                controlFlow.BindWhile(loop);
                break;
            case RepeatStatement loop:
                controlFlow.BindRepeat(loop);
                break;
            case ProcDeclaration procedure:
                BindNestedProcedure(procedure);
                break;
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
            scope.Move(name);
            terms.Emit(new Discard(new Variable(name.Text)), name);
        }
    }

    private void BindAssignment(Assignment assignment)
    {
        var target = assignment.Target;
        if (target is NameExpr { Head.Text: not "_" })
        {
            var value = BindAssignedValue(assignment, new Variable(target.Head.Text));
            body.BindVariable(target.Head, value.Type);
        }
        else
        {
            var value = BindAssignedValue(assignment, terms.NewTemporary());
            new MatchBinder(body).Destructure(target, value);
        }
    }

    private TypedVariable BindAssignedValue(Assignment assignment, Variable result)
    {
        var value = expressions.BindInto(result, assignment.Value);
        if (assignment.Type is not { } annotation)
            return value;

        var declared = body.BindType(annotation);
        if (body.Inference.Unify(declared, value.Type) is { } mismatch)
        {
            var span = assignment.Value.Head.Span;
            body.Reporter.Report(LanguageErrors.AnnotationMismatch(span, mismatch, annotation.Head.Span));
        }

        return value with
        {
            Type = declared,
        };
    }

    private void BindGateApplication(GateStatement statement)
    {
        foreach (var qubit in statement.Qubits)
            scope.Read(qubit, QplType.Qubit);
        if (body.Reporter.TryGet(() => gates.Bind(statement)) is not { } gate)
            return;

        var qubits = statement.Qubits.Select(qubit => new Variable(qubit.Text));
        terms.Emit(new Unitary([.. qubits], gate), statement.Head);
    }

    /// <summary>A name in an angle is a <c>Nat</c> variable, unless it is the constant <c>pi</c>.</summary>
    private VariableFormula? BindVariableInAngle(Token name)
    {
        if (name.Text == "pi" && scope["pi"] is not { IsLive: true })
            return null;

        scope.Read(name, QplType.Nat);
        return new(new Variable(name.Text));
    }

    private void BindNestedProcedure(ProcDeclaration declaration)
    {
        ProcedureBinder procedures = new(body.Globals);
        var signature = procedures.Declare(declaration, body.TypeParameters);
        scope.AddProcedure(signature);
        procedures.Define(signature, scope.Procedures);
    }

    /// <summary>A statement that did not parse may have bound or consumed any name in it.</summary>
    private void PoisonWordsOf(BrokenItem broken)
    {
        var cannotTouchVariables = broken.Head.Text is "proc" or "gate" or "data" or "type";
        if (cannotTouchVariables)
            return;

        foreach (var word in broken.Words)
            scope.Poison(word);
    }
}
