using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Checks a pattern against a type, and brings its variables into the scope.</summary>
internal sealed class PatternBinder(Body body)
{
    private const int Longest = 1000;

    private bool meetsError;

    /// <summary>Gives null for a pattern that has an error, or that looks into a value which has one.</summary>
    public Pattern? TryBind(Expr syntax, QplType type)
    {
        Pattern? pattern = null;
        if (!body.Reporter.Attempt(() => pattern = Bind(syntax, type)) || meetsError)
        {
            body.Doubt(syntax);
            return null;
        }

        return pattern;
    }

    private Pattern Bind(Expr syntax, QplType type)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax, type);

        var head = syntax.Head;
        switch (syntax)
        {
            case NameExpr when body.IsVariable(syntax):
                return new AnyPattern(head.Text == "_" ? null : body.Scope.Bind(head, type));
            case NameExpr or CallExpr:
                return Construct(head, syntax.Operands, type);
            case IntegerExpr when Errors.Integer(head) > Longest:
            case ListExpr { Items.Length: > Longest }:
                throw DiagnosticException.Limit(
                    Errors.TooLarge,
                    head.Span,
                    $"the limit for a number or a list in a pattern is {Longest}"
                );
            case IntegerExpr:
                return Errors.Integer(head) is > 0 and var value
                    ? Construct(
                        head with
                        {
                            Text = TypeTable.Successor,
                        },
                        [new IntegerExpr(head with { Text = $"{value - 1}" })],
                        type
                    )
                    : Construct(head with { Text = "zero" }, [], type);
            case ListExpr { Items.IsEmpty: true } end:
                return Bind(end.Tail ?? new NameExpr(head with { Text = "nil" }), type);
            case ListExpr list:
                return Construct(
                    head with
                    {
                        Text = "::",
                    },
                    [list.Items[0], list with { Items = list.Items[1..] }],
                    type
                );
            case TupleExpr tuple:
                return Tuple(head, tuple.Parts, type);
            case PrefixExpr { Head.Text: "left" or "right" or "fold" } prefix:
                var (whole, content) = body.TypeOf(prefix);
                Expect(type, whole, head);
                var inner = Bind(prefix.Operand, content);
                return head.Text == "fold"
                    ? new FoldPattern(whole, inner)
                    : new InjectPattern(head.Text == "left" ? Side.Left : Side.Right, (SumType)whole, inner);
            default:
                throw Errors.At(head, Errors.Misplaced, $"'{head.Text}' cannot stand in a pattern");
        }
    }

    private void Expect(QplType type, QplType form, Token place)
    {
        if (meetsError)
            return;
        var faults = body.Reporter.Faults;
        meetsError = faults > 0 && body.Inference.Resolve(type) is ErrorType;
        body.Inference.Expect(type, form, place, "this pattern");
        meetsError |= body.Reporter.Faults > faults;
    }

    private Pattern Tuple(Token head, ImmutableArray<Expr> parts, QplType type)
    {
        var types = parts.Select(part => body.Inference.Fresh(part.Head)).ToList();
        Expect(type, QplType.Tuple(types), head);
        return parts.IsEmpty
            ? new AnyPattern(null)
            : parts.Zip(types, Bind).Reverse().Aggregate((rest, first) => new PairPattern(first, rest));
    }

    private Pattern Construct(Token name, ImmutableArray<Expr> fields, QplType type)
    {
        var (made, content, injections) = body.Instantiate(name, fields.Length);
        Expect(type, made, name);
        var pattern = injections.Aggregate(Tuple(name, fields, content), (inner, step) =>
            new InjectPattern(step.Side, step.Sum, inner)
        );
        return made is InductiveType ? new FoldPattern(made, pattern) : pattern;
    }
}
