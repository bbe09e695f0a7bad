using Qplc.Language.Core;
using Qplc.Language.Matching;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Matches a value against patterns, in a <c>case</c> or on the left of <c>=</c>.</summary>
internal sealed class MatchBinder(BodyContext body)
{
    /// <summary>Takes a value apart with one pattern, whose variables stay in scope.</summary>
    public void Destructure(Expr target, TypedVariable value)
    {
        if (PatternBinder.TryBind(body, target, value.Type) is not { } pattern)
            return;

        MatchArm onlyArm = new(pattern, new Sequence([]));
        EmitMatch(value, [onlyArm], target.Head);
    }

    /// <summary>Binds the arms of a <c>case</c>, and returns them for the caller to join.</summary>
    public List<Branch> BindArms(
        CaseStatement statement,
        TypedVariable value,
        Action<ImmutableArray<Item>> bindBlock
    )
    {
        List<Branch> branches = [];
        List<MatchArm> validArms = [];
        foreach (var arm in statement.Arms)
        {
            Pattern? pattern = null;
            var branch = body.BindBranch(() =>
            {
                pattern = PatternBinder.TryBind(body, arm.Pattern, value.Type);
                bindBlock(arm.Body);
            });
            branches.Add(branch);
            if (pattern is not null)
                validArms.Add(new(pattern, branch.Term));
        }

        // If a pattern has an error, there is no telling which cases are missing.
        if (validArms.Count < branches.Count)
            return branches;

        if (EmitMatch(value, validArms, statement.Head) is { } match)
            new CatchAllCheck(body, statement, branches).Run(match);
        return branches;
    }

    /// <summary>Null after an error.</summary>
    private MatchCompiler? EmitMatch(TypedVariable value, List<MatchArm> arms, Token place)
    {
        MatchCompiler compiler = new(
            value.Variable,
            () => body.Inference.Resolve(value.Type),
            arms,
            body.Terms.NewTemporary,
            place.Span
        );
        if (body.Reporter.TryGet(compiler.Compile) is not { } decisionTree)
            return null;

        body.Terms.Emit(decisionTree, place);
        return compiler;
    }
}
