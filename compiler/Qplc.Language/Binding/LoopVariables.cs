using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lowering;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// The names after a <c>for</c>. They exist only in its body, where they hide any outer variables
/// of the same names. An instance serves one loop.
/// </summary>
internal sealed class LoopVariables(BodyContext body, Expr syntax)
{
    private readonly List<Term> unpacking = [];
    private readonly List<Term> repacking = [];

    /// <summary>Each name, with its variable and the type that it starts with.</summary>
    public List<(Token Name, TypedVariable Value)> Named { get; } = [];

    /// <summary>The terms that bind the names to the parts of an item.</summary>
    public Term Unpack => Terms.At(syntax.Head.Span, [.. unpacking]);

    /// <summary>The terms that put the item together again.</summary>
    public Term Repack => Terms.At(syntax.Head.Span, [.. repacking]);

    /// <summary>Binds the loop's body with the names in scope, and returns its terms.</summary>
    public Term BindBody(TypedVariable item, Action bindBody)
    {
        var parts = syntax.DescendantsAndSelf().Where(part => part is NameExpr { Head.Text: not "_" });
        var inOrder = parts.OrderBy(part => part.Head.Span.Start);
        var names = inOrder.Select(part => part.Head).ToList();
        body.Reporter.Try(() => TokenChecks.RequireDistinct([.. names]));
        return body.BindInline(() => body.Scope.Hide(names, body.Terms.NewTemporary, () =>
            {
                var obstacleCount = body.Obstacles.Count;
                Bind(syntax, item);
                body.Obstacles.Truncate(obstacleCount);
                bindBody();
                RequireNoQubitsLeft();
            }));
    }

    private void Bind(Expr part, TypedVariable value)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Bind(part, value));
        }
        else if (part is TupleExpr tuple)
        {
            BindTuple(tuple, value);
        }
        else if (part.Head.Text != "_")
        {
            var variable = body.BindVariable(part.Head, value.Type);
            Named.Add((part.Head, value with { Variable = variable }));
            unpacking.Add(new Move(variable, value.Variable));
            repacking.Add(new Move(value.Variable, variable));
        }
    }

    private void BindTuple(TupleExpr tuple, TypedVariable value)
    {
        var parts = body.Unpack(tuple, value, out var unpack);
        unpacking.Add(unpack);
        foreach (var (syntaxOfPart, part) in tuple.Parts.Zip(parts))
            Bind(syntaxOfPart, part);
        repacking.Add(Terms.Pack(value.Variable, parts.ConvertAll(part => part.Variable)));
    }

    private void RequireNoQubitsLeft()
    {
        if (body.Terms.HasAborted)
            return;

        foreach (var (name, _) in Named)
        {
            if (body.Scope[name.Text] is { IsLive: true } local)
                body.Inference.RequireClassical(local.Type, _ => LanguageErrors.LoopVariableLeftLive(name));
        }
    }
}
