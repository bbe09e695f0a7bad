using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Checks statements by the paper's affine rules, and elaborates them to its core. It goes on after an error.</summary>
internal sealed class StatementBinder(Body body)
{
    private readonly Scope scope = body.Scope;
    private readonly ExpressionBinder expressions = new(body);

    public void Block(ImmutableArray<Item> items)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Block(items));
            return;
        }

        foreach (var item in items)
        {
            if (!Reaches(item))
                return;
            Bind(item);
        }
    }

    /// <summary>Reports an item that follows <c>abort</c>.</summary>
    public bool Reaches(Item item)
    {
        if (scope.HasAborted)
            body.Reporter.Report(
                Errors.Of(
                    item.Head,
                    Errors.Misplaced,
                    "this is never reached, because 'abort' ends its block"
                )
            );
        return !scope.HasAborted;
    }

    public void Bind(Item item)
    {
        body.Declarations.Probe?.Mention(item.Head, default, () => null);
        switch (item)
        {
            case SimpleStatement simple:
                Simple(simple);
                break;
            case BindStatement bind:
                Assign(bind);
                break;
            case GateStatement use: // (unitary)
                Apply(use);
                break;
            case WhileStatement loop: // (while)
                scope.Read(loop.Guard, QplType.Bit);
                scope.Emit(
                    new While(new(loop.Guard.Text), Rounds(loop.Body, loop.Head), Index(loop.Index)),
                    loop.Head
                );
                break;
            case RepeatStatement repeat:
                scope.Emit(
                    new Repeat(Test(repeat.Count, QplType.Nat), Rounds(repeat.Body, repeat.Head)),
                    repeat.Head
                );
                break;
            case IfStatement branch:
                If(branch);
                break;
            case CaseStatement choice: // (case)
                Case(choice);
                break;
            case ProcDeclaration procedure: // (proc)
                var signature = body.Declarations.Procedures.Declare(procedure, body.TypeParameters);
                scope.Procedures = scope.Procedures.SetItem(procedure.Head.Text, signature);
                body.Declarations.Procedures.Define(procedure, signature, scope.Procedures);
                break;
            case BrokenItem { Head.Text: not ("proc" or "gate" or "data" or "type") } broken:
                foreach (var word in broken.Words)
                    scope.Doubt(word);
                break;
        }
    }

    /// <summary>(unpair), as often as the binder needs.</summary>
    public void Destructure(Expr binder, TypedVariable value) =>
        Match(value, [(new PatternBinder(body).TryBind(binder, value.Type), new Sequence([]))], binder.Head);

    /// <summary>The n of <c>while^n</c> or <c>proc f^n</c>.</summary>
    public long? Index(Token? written)
    {
        long? index = null;
        if (written is { } digits)
            body.Reporter.Attempt(() => index = Errors.Integer(digits));
        return index;
    }

    private void Simple(SimpleStatement statement)
    {
        if (statement.Head.Text == "abort")
        {
            scope.HasAborted = true;
            scope.Emit(new Abort(), statement.Head);
        }

        foreach (var name in statement.Names)
        {
            if (statement.Head.Text == "discard")
                scope.Take(name);
            Term term = statement.Head.Text switch
            {
                "qbit" => new NewQubit(body.Bind(name, QplType.Qubit)),
                "unit" => new NewUnit(body.Bind(name, QplType.Unit)),
                _ => new Discard(new(name.Text)),
            };
            scope.Emit(term, name);
        }
    }

    private void Assign(BindStatement statement)
    {
        var isName = statement.Binder is NameExpr && statement.Head.Text != "_";
        var value = expressions.Evaluate(
            statement.Value,
            isName ? new(statement.Head.Text) : body.Temporary()
        );
        if (statement.Type is { } written)
        {
            var declared = body.Resolve(written);
            body.Inference.Expect(
                declared,
                value.Type,
                statement.Value.Head,
                cause: Errors.Declared(written.Name)
            );
            value = value with { Type = declared };
        }

        if (isName)
            body.Bind(statement.Head, value.Type);
        else
            Destructure(statement.Binder, value);
    }

    private void Apply(GateStatement use)
    {
        foreach (var qubit in use.Qubits)
            scope.Read(qubit, QplType.Qubit);
        ImmutableArray<Variable> qubits = [.. use.Qubits.Select(qubit => new Variable(qubit.Text))];
        body.Reporter.Attempt(() =>
            scope.Emit(new Unitary(qubits, body.Declarations.Gates.Bind(use, Angle)), use.Head)
        );
    }

    private VariableFormula? Angle(Token name)
    {
        if (name.Text == "pi" && scope["pi"] is not { IsLive: true })
            return null;
        scope.Read(name, QplType.Nat);
        return new(new(name.Text));
    }

    /// <summary>What an <c>if</c> or a <c>repeat</c> consumes: a copy of a bare variable, or else the expression's value.</summary>
    private Variable Test(Expr syntax, QplType type)
    {
        var (head, result) = (syntax.Head, body.Temporary());
        if (body.IsVariable(syntax))
        {
            scope.Read(head, type);
            scope.Emit(new Copy(result, new(head.Text)), head);
        }
        else
        {
            body.Inference.Expect(type, expressions.Evaluate(syntax, result).Type, head);
        }

        return result;
    }

    private void If(IfStatement branch)
    {
        var (condition, unit) = (Test(branch.Condition, QplType.Bit), body.Temporary());
        Branch Arm(ImmutableArray<Item> items) =>
            scope.Try(() =>
            {
                scope.Emit(new Discard(unit), branch.Head);
                Block(items);
            });

        var (then, otherwise) = (Arm(branch.Then), Arm(branch.Else));
        scope.Emit(new Case(condition, unit, otherwise.Term, unit, then.Term), branch.Head);
        scope.Join([then, otherwise], branch.Head);
    }

    private void Case(CaseStatement choice)
    {
        var value = expressions.Evaluate(choice.Value, body.Temporary());
        List<Pattern?> patterns = [];
        var arms = choice
            .Arms.Select(arm =>
                scope.Try(() =>
                {
                    patterns.Add(new PatternBinder(body).TryBind(arm.Pattern, value.Type));
                    Block(arm.Body);
                })
            )
            .ToList();
        Match(value, [.. patterns.Zip(arms, (pattern, arm) => (pattern, arm.Term))], choice.Head);
        scope.Join(arms, choice.Head);
    }

    private Term Rounds(ImmutableArray<Item> items, Token place)
    {
        var round = scope.Try(() => Block(items));
        scope.JoinLoop(round, place);
        return round.Term;
    }

    /// <summary>Nothing can be said of missing cases when a pattern has an error.</summary>
    private void Match(TypedVariable value, List<(Pattern? Pattern, Term Body)> arms, Token place)
    {
        if (arms.Exists(arm => arm.Pattern is null))
            return;
        Matcher matcher = new(value.Variable, arms!, body.Temporary, place, () =>
            body.Inference.Resolve(value.Type)
        );
        body.Reporter.Attempt(() => scope.Emit(matcher.Compile(), place));
    }
}
