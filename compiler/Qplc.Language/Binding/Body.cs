using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A use of a constructor: its type, the tuple of its fields, and the injections around them from the inside out.</summary>
internal sealed record Construction(QplType Type, QplType Fields, List<(Side Side, SumType Sum)> Injections);

/// <summary>What the elaboration of one procedure, or of the main program, shares.</summary>
internal sealed class Body
{
    private int temporaries;

    public Body(
        Declarations declarations,
        ImmutableArray<ParameterType> typeParameters,
        ImmutableDictionary<string, Signature> visible
    )
    {
        (Declarations, TypeParameters, Inference) = (
            declarations,
            typeParameters,
            new(declarations.Reporter)
        );
        Scope = new(declarations, Inference) { Procedures = visible };
        declarations.Probe?.Scope = Scope;
    }

    public Declarations Declarations { get; }

    public Reporter Reporter => Declarations.Reporter;

    public ImmutableArray<ParameterType> TypeParameters { get; }

    public Inference Inference { get; }

    public Scope Scope { get; }

    public Variable Temporary() => new($"%{temporaries++}");

    public QplType Resolve(TypeSyntax type) => Declarations.Types.Resolve(type, TypeParameters);

    public bool IsVariable(Expr expression) => expression is NameExpr && !IsConstant(expression.Head);

    public Variable Bind(Token name, QplType type)
    {
        if (!IsConstant(name))
            return Scope.Bind(name, type);
        Reporter.Report(
            Errors.Of(
                name,
                Errors.Duplicate,
                $"'{name.Text}' is a constructor, so no variable may have that name"
            )
        );
        Scope.Doubt(name);
        return new(name.Text);
    }

    /// <summary>Stops asking about the variables of an expression or a pattern that has an error.</summary>
    public void Doubt(Expr syntax)
    {
        for (Stack<Expr> pending = new([syntax]); pending.TryPop(out var next); )
        {
            if (IsVariable(next))
                Scope.Doubt(next.Head);
            foreach (var part in next.Operands)
                pending.Push(part);
        }
    }

    /// <summary>The type that a <c>left</c>, <c>right</c> or <c>fold</c> makes, and the type of its operand.</summary>
    public (QplType Whole, QplType Content) TypeOf(PrefixExpr prefix)
    {
        var (head, isFold) = (prefix.Head, prefix.Head.Text == "fold");
        if (!prefix.Types.IsEmpty)
            Errors.RequireCount(head, "type argument", isFold ? 1 : 2, prefix.Types.Length);
        QplType Argument(int index) =>
            prefix.Types.IsEmpty ? Inference.Fresh(head) : Resolve(prefix.Types[index]);
        var first = Argument(0);
        if (isFold)
            return (first, Inference.Unfolding(first, head));
        SumType sum = new(first, Argument(1));
        return (sum, head.Text == "left" ? sum.Left : sum.Right);
    }

    public Construction Instantiate(Token name, int given)
    {
        var constructor = Declarations.Types.ConstructorOf(name);
        Errors.RequireCount(name, "field", constructor.FieldCount, given, constructor.Span);
        var type = constructor.Type.Instantiate([
            .. Enumerable.Range(0, constructor.ParameterCount).Select(_ => Inference.Fresh(name)),
        ]);
        var content = (type as InductiveType)?.Unfold() ?? type;
        List<(Side, SumType)> injections = [];
        for (var i = 0; i <= constructor.Index && i < constructor.Alternatives - 1; i++)
        {
            var sum = (SumType)content;
            injections.Add((i < constructor.Index ? Side.Right : Side.Left, sum));
            content = i < constructor.Index ? sum.Right : sum.Left;
        }

        injections.Reverse();
        Declarations.Probe?.Mention(name, constructor.Span, () =>
            $"{name.Text} : {(given == 0 ? "" : Inference.Show(content) + " -> ")}{Inference.Show(type)}"
        );
        return new(type, content, injections);
    }

    /// <summary>The terms of the body, with every type known.</summary>
    public Term Finish()
    {
        Inference.Finish();
        return Inference.HasUnknowns
            ? TermRewriter.Rewrite(Scope.Term, Inference.Resolve, call => call)
            : Scope.Term;
    }

    private bool IsConstant(Token name) =>
        Declarations.Types.Constructors.GetValueOrDefault(name.Text) is { FieldCount: 0 };
}
