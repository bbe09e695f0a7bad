using Qplc.Language.Core;
using Qplc.Language.Lowering;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>A loop's body, with the variables from before the loop that it reads.</summary>
internal sealed record LoopBody(Term Term, ImmutableArray<TypedVariable> Reads);

/// <summary>What the loop statements and the comprehensions share.</summary>
internal sealed class IterationBinder(BodyContext body, ExpressionBinder expressions)
{
    /// <summary>Binds a body that runs any number of times, and leaves the scope as after the loop.</summary>
    public LoopBody BindBody(Token keyword, Action bindBody)
    {
        Branch? iteration = null;
        var region = body.Scope.TrackReads(() => iteration = body.BindBranch(bindBody));
        new BranchJoiner(body, keyword).JoinLoop(iteration!, region);
        return new(iteration!.Term, region.Variables);
    }

    /// <summary>Emits the bounds of <c>for i in a..b</c>, and returns the loop.</summary>
    public Term BindRange(Iteration iteration, Action bindBody)
    {
        var start = expressions.BindNat(iteration.Source);
        var end = expressions.BindNat(iteration.End!);
        var counter = body.Terms.NewTemporary();
        LoopVariables variables = new(body, iteration.Variables);
        var (term, reads) = BindBody(iteration.Keyword, () =>
        {
            var inner = variables.BindBody(new(counter, QplType.Nat), bindBody);
            body.Terms.EmitBlock(variables.Unpack);
            body.Terms.EmitBlock(inner);
        });

        CountedLoop loop = new(counter, start, end, IsReversed: false, term)
        {
            Span = iteration.Keyword.Span,
        };
        return new TypedLoop(loop, reads);
    }
}
