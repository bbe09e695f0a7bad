using Qplc.Language.Core;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>What the elaboration of one procedure, or of the main program, shares.</summary>
internal sealed class Body(TypeTable types, ImmutableArray<ParameterType> typeParameters)
{
    private int temporaries;

    public Inference Inference { get; } = new();

    public TypeTable Types { get; } = types;

    public ImmutableArray<ParameterType> TypeParameters { get; } = typeParameters;

    public Variable Temporary() => new($"%{temporaries++}");

    public QplType Resolve(TypeSyntax type) => Types.Resolve(type, TypeParameters);

    public bool IsVariable(Expr expression) =>
        expression is NameExpr && Types.Constructors.GetValueOrDefault(expression.Head.Text) is not { FieldCount: 0 };

    public Variable Bind(Token name, QplType type, Scope scope) =>
        IsVariable(new NameExpr(name))
            ? scope.Bind(name, type)
            : throw Errors.At(name, Errors.Duplicate, $"'{name.Text}' is a constructor, so no variable may have that name");

    /// <summary>The type that a <c>left</c>, <c>right</c> or <c>fold</c> makes, and the type of its operand.</summary>
    public (QplType Whole, QplType Content) TypeOf(PrefixExpr prefix)
    {
        var (head, isFold) = (prefix.Head, prefix.Head.Text == "fold");
        if (!prefix.Types.IsEmpty)
            Errors.RequireCount(head, "type argument", isFold ? 1 : 2, prefix.Types.Length);
        QplType Argument(int index) => prefix.Types.IsEmpty ? Inference.Fresh(head) : Resolve(prefix.Types[index]);
        var first = Argument(0);
        if (isFold)
            return (first, Inference.Unfolding(first, head));
        SumType sum = new(first, Argument(1));
        return (sum, head.Text == "left" ? sum.Left : sum.Right);
    }

    /// <summary>A use of a constructor: its type, the tuple of its fields, and the injections around them from the inside out.</summary>
    public (QplType Type, QplType Fields, List<(Side Side, SumType Sum)> Injections) Instantiate(Token name, int given)
    {
        var constructor = Types.Constructors.GetValueOrDefault(name.Text)
            ?? throw Errors.Unknown("constructor", name, Types.Constructors.Keys);
        Errors.RequireCount(name, "field", constructor.FieldCount, given);
        var type = constructor.Type.Instantiate([.. Enumerable.Range(0, constructor.ParameterCount).Select(_ => Inference.Fresh(name))]);
        var content = (type as InductiveType)?.Unfold() ?? type;
        List<(Side, SumType)> injections = [];
        for (var i = 0; i <= constructor.Index && i < constructor.Alternatives - 1; i++)
        {
            var sum = (SumType)content;
            injections.Insert(0, (i < constructor.Index ? Side.Right : Side.Left, sum));
            content = i < constructor.Index ? sum.Right : sum.Left;
        }

        return (type, content, injections);
    }

    public Term Finish(Term term)
    {
        Inference.Finish();
        return TermRewriter.Rewrite(term, Inference.Resolve, call => call);
    }
}
