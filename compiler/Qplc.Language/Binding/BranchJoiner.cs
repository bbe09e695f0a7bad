using Qplc.Language.Diagnostics;
using Qplc.Language.Symbols;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// Updates the scope where paths meet. All the paths that have not aborted must have the same live
/// variables, at the same types.
/// </summary>
internal sealed class BranchJoiner(BodyContext body)
{
    private readonly Scope scope = body.Scope;

    /// <summary>Makes the error for a variable that is live on one path but not on another.</summary>
    /// <param name="move">Where the other path consumed it, if it was live before the paths split.</param>
    private delegate Diagnostic Imbalance(Local live, SourceSpan? move);

    public void JoinArms(List<Branch> arms, Token keyword) =>
        Join(arms, (live, move) => LanguageErrors.LiveInSomeArms(keyword.Span, live.Binding, move));

    /// <summary>A loop's body must agree with the path that does not enter it.</summary>
    public void JoinLoop(Branch iteration, Token keyword)
    {
        Branch skipped = new(iteration.Term, Changes: [], HasAborted: false);
        Join([skipped, iteration], LoopImbalance);

        Diagnostic LoopImbalance(Local live, SourceSpan? move)
        {
            var isFromEntry = ReferenceEquals(live, scope[live.Name]);
            if (isFromEntry)
                return LanguageErrors.LiveOnlyAtLoopEntry(keyword.Span, live.Binding, move);
            return LanguageErrors.LiveOnlyAtLoopEnd(keyword.Span, live.Binding, move);
        }
    }

    private void Join(List<Branch> branches, Imbalance imbalance)
    {
        var continuing = branches.FindAll(branch => !branch.HasAborted);
        body.Terms.HasAborted = continuing.Count == 0;

        var changedNames = continuing.SelectMany(branch => branch.Changes.Keys).Distinct();
        foreach (var name in changedNames)
        {
            var states = continuing.ConvertAll(branch => StateAfter(branch, name));
            scope[name] = JoinStates(states, imbalance);
        }
    }

    private Local? StateAfter(Branch branch, string name)
    {
        if (branch.Changes.TryGetValue(name, out var change))
            return change.After;
        return scope[name];
    }

    /// <param name="states">One variable's state on each path, or null where it was never bound.</param>
    private Local? JoinStates(List<Local?> states, Imbalance imbalance)
    {
        if (states.Find(state => state is { IsPoisoned: true }) is { } poisoned)
            return poisoned;
        if (states.Find(state => state is { IsLive: true }) is not { } live)
            return states.Find(state => state is not null);

        foreach (var state in states)
        {
            if (state is { IsLive: true })
                continue;

            var wasLiveBefore = scope[live.Name] is { IsLive: true };
            var move = wasLiveBefore ? state?.MovedAt : null;
            body.Reporter.Report(imbalance(live, move));
            return live with { Type = ErrorType.Instance };
        }

        foreach (var state in states)
            CheckSameType(live, state!);
        return live;
    }

    private void CheckSameType(Local first, Local other)
    {
        if (body.Inference.Unify(first.Type, other.Type) is { } mismatch)
            body.Reporter.Report(LanguageErrors.JoinMismatch(other.Binding, mismatch, first.Binding.Span));
    }
}
