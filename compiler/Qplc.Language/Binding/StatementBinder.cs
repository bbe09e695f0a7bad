using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Checks statements by the paper's affine rules, and elaborates them to its core.</summary>
internal sealed class StatementBinder(Body body, GateTable gates, Action<ProcDeclaration, Scope, Body> declareInner)
{
    private const string InOneArm = "at the end of one arm but not of another";

    public void Bind(Item item, Scope scope)
    {
        if (scope.HasAborted)
            throw Errors.At(item.Head, Errors.Misplaced, "this is never reached, because 'abort' ends its block");

        switch (item)
        {
            case SimpleStatement simple:
                Simple(simple, scope);
                break;
            case BindStatement bind:
                Assign(bind, scope);
                break;
            case GateStatement use:
                // (unitary)
                foreach (var qubit in use.Qubits)
                    body.Inference.Expect(QplType.Qubit, scope.Read(qubit), qubit, $"'{qubit.Text}'");
                scope.Emit(
                    new Unitary([.. use.Qubits.Select(qubit => new Variable(qubit.Text))], gates.Bind(use, name => Angle(name, scope))),
                    use.Head
                );
                break;
            case WhileStatement loop:
                // (while)
                body.Inference.Expect(QplType.Bit, scope.Read(loop.Guard), loop.Guard, $"'{loop.Guard.Text}'");
                var index = loop.Index is { } written ? Errors.Integer(written) : (long?)null;
                scope.Emit(new While(new(loop.Guard.Text), Rounds(loop.Body, scope, loop.Head), index), loop.Head);
                break;
            case RepeatStatement repeat:
                var count = Test(repeat.Count, QplType.Nat, scope);
                scope.Emit(new Repeat(count, Rounds(repeat.Body, scope, repeat.Head)), repeat.Head);
                break;
            case IfStatement branch:
                If(branch, scope);
                break;
            case CaseStatement choice:
                // (case)
                var value = new ExpressionBinder(body, scope).Bind(choice.Value, body.Temporary());
                var arms = choice.Arms.Select(_ => scope.Inner()).ToList();
                Match(
                    value,
                    [
                        .. choice.Arms.Zip(arms, (arm, inner) =>
                            (new PatternBinder(body, inner).Bind(arm.Pattern, value.Type), Block(arm.Body, inner).Term)
                        ),
                    ],
                    scope,
                    choice.Head
                );
                scope.Join(arms, body.Inference, choice.Head, InOneArm);
                break;
            case ProcDeclaration procedure:
                // (proc)
                declareInner(procedure, scope, body);
                break;
        }
    }

    public Scope Block(ImmutableArray<Item> items, Scope scope)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Block, items, scope);
        foreach (var item in items)
            Bind(item, scope);
        return scope;
    }

    /// <summary>(unpair), as often as the binder needs.</summary>
    public void Destructure(Expr binder, TypedVariable value, Scope scope)
    {
        if (binder is NameExpr && binder.Head.Text != "_")
            scope.Emit(new Move(body.Bind(binder.Head, value.Type, scope), value.Variable), binder.Head);
        else
            Match(value, [(new PatternBinder(body, scope).Bind(binder, value.Type), new Sequence([]))], scope, binder.Head);
    }

    private void Simple(SimpleStatement statement, Scope scope)
    {
        scope.HasAborted = statement.Head.Text == "abort";
        if (scope.HasAborted)
            scope.Emit(new Abort(), statement.Head);
        foreach (var name in statement.Names)
        {
            if (statement.Head.Text == "discard")
                scope.Take(name);
            Term term = statement.Head.Text switch
            {
                "qbit" => new NewQubit(body.Bind(name, QplType.Qubit, scope)),
                "unit" => new NewUnit(body.Bind(name, QplType.Unit, scope)),
                _ => new Discard(new(name.Text)),
            };
            scope.Emit(term, name);
        }
    }

    private void Assign(BindStatement statement, Scope scope)
    {
        var isName = statement.Binder is NameExpr && statement.Head.Text != "_";
        var value = new ExpressionBinder(body, scope).Bind(statement.Value, isName ? new(statement.Head.Text) : body.Temporary());
        if (statement.Type is not null)
            body.Inference.Expect(body.Resolve(statement.Type), value.Type, statement.Value.Head);
        if (isName)
            body.Bind(statement.Head, value.Type, scope);
        else
            Destructure(statement.Binder, value, scope);
    }

    private VariableFormula? Angle(Token name, Scope scope)
    {
        if (name.Text == "pi" && !scope.Live.ContainsKey("pi"))
            return null;
        body.Inference.Expect(QplType.Nat, scope.Read(name), name, $"'{name.Text}'");
        return new(new(name.Text));
    }

    /// <summary>What an <c>if</c> or a <c>repeat</c> consumes: a copy of a bare variable, or else the expression's value.</summary>
    private Variable Test(Expr syntax, QplType type, Scope scope)
    {
        var value = new ExpressionBinder(body, scope).Bind(body.IsVariable(syntax) ? new CopyExpr(syntax.Head, syntax.Head) : syntax);
        body.Inference.Expect(type, value.Type, syntax.Head);
        return value.Variable;
    }

    private void If(IfStatement branch, Scope scope)
    {
        var (condition, unit) = (Test(branch.Condition, QplType.Bit, scope), body.Temporary());
        Scope Arm(ImmutableArray<Item> items)
        {
            var arm = scope.Inner();
            arm.Emit(new Discard(unit), branch.Head);
            return Block(items, arm);
        }

        var (then, otherwise) = (Arm(branch.Then), Arm(branch.Else));
        scope.Emit(new Case(condition, unit, otherwise.Term, unit, then.Term), branch.Head);
        scope.Join([then, otherwise], body.Inference, branch.Head, InOneArm);
    }

    private Term Rounds(ImmutableArray<Item> items, Scope scope, Token place)
    {
        var round = Block(items, scope.Inner());
        scope.Join([scope, round], body.Inference, place, "at only one of this loop's entry and the end of its body");
        return round.Term;
    }

    private void Match(TypedVariable value, List<(Pattern, Term)> arms, Scope scope, Token place) =>
        scope.Emit(new Matcher(value.Variable, arms, body.Temporary, place, () => body.Inference.Resolve(value.Type)).Compile(), place);
}
