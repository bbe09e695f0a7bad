using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Symbols;
using Qplc.Language.Text;
using Qplc.Language.Typing;

namespace Qplc.Language.Binding;

/// <summary>
/// Updates the scope where paths meet. All the paths that have not aborted must have the same live
/// variables, at the same types. A classical variable on which they disagree is dropped.
/// </summary>
/// <param name="keyword">The statement at whose end they meet.</param>
internal sealed class BranchJoiner(BodyContext body, Token keyword)
{
    private readonly Scope scope = body.Scope;

    /// <summary>Makes the error for a variable that is live on one path but not on another.</summary>
    /// <param name="move">Where the other path consumed it, if it was live before the paths split.</param>
    private delegate Diagnostic Imbalance(Local live, SourceSpan? move, bool isClassical);

    public void JoinArms(List<Branch> arms)
    {
        var continuing = arms.FindAll(branch => !branch.HasAborted);
        body.Terms.HasAborted = continuing.Count == 0;

        var changedNames = continuing.SelectMany(branch => branch.Changes.Keys).Distinct();
        foreach (var name in changedNames)
        {
            var states = continuing.ConvertAll(branch => StateAfter(branch, name));
            scope[name] = JoinStates(states, ArmImbalance);
        }

        Diagnostic ArmImbalance(Local live, SourceSpan? move, bool isClassical) =>
            LanguageErrors.LiveInSomeArms(
                keyword.Span,
                ArmsThatKeep(live.Name, arms),
                live.Binding,
                move,
                isClassical
            );
    }

    /// <summary>A loop's body must agree with the path that does not enter it.</summary>
    public void JoinLoop(Branch iteration, Region region)
    {
        if (iteration.HasAborted)
            return;

        foreach (var (name, (entry, end)) in iteration.Changes)
        {
            if (region.HasRead(name))
            {
                scope[name] = JoinCarried(entry!, end!);
                continue;
            }

            scope[name] = JoinStates([entry, end], LoopImbalance);

            Diagnostic LoopImbalance(Local live, SourceSpan? move, bool isClassical)
            {
                if (ReferenceEquals(live, entry))
                    return LanguageErrors.LiveOnlyAtLoopEntry(keyword.Span, live.Binding, move);
                return LanguageErrors.LiveOnlyAtLoopEnd(keyword.Span, live.Binding, move, isClassical);
            }
        }
    }

    /// <summary>A body that runs at least once leaves its own variables, which are returned.</summary>
    public ImmutableArray<TypedVariable> JoinDoWhile(Branch iteration, Region region)
    {
        body.Terms.HasAborted = iteration.HasAborted;
        if (iteration.HasAborted)
            return [];

        var bound = ImmutableArray.CreateBuilder<TypedVariable>();
        foreach (var (name, (entry, end)) in iteration.Changes)
        {
            if (region.HasRead(name))
            {
                scope[name] = JoinCarried(entry!, end!);
                continue;
            }

            scope[name] = end;
            if (end is not { HasValue: true } || ReferenceEquals(entry, end))
                continue;

            bound.Add(end.Typed);
            if (end.IsLive)
                body.Inference.RequireClassical(end.Type, _ => NextIterationWouldDrop(end));
        }

        return bound.DrainToImmutable();
    }

    /// <summary>The first of some states that all have a value, standing for the others too.</summary>
    private static Local Merge(List<Local> states)
    {
        var all = states.SelectMany(state => state.Alternatives.Prepend(state));
        var others = all.DistinctBy(state => state.Type, ReferenceEqualityComparer.Instance).Skip(1);
        return states[0] with
        {
            MovedAt = states.Find(state => !state.IsLive)?.MovedAt,
            Serial = states.Min(state => state.Serial),
            Alternatives = [.. others.Select(other => other with { Alternatives = [] })],
        };
    }

    private Diagnostic NextIterationWouldDrop(Local live) =>
        LanguageErrors.LiveOnlyAtLoopEnd(keyword.Span, live.Binding, move: null, isClassical: false);

    private ImmutableArray<int> ArmsThatKeep(string name, List<Branch> arms)
    {
        var continuing = arms.Index().Where(arm => !arm.Item.HasAborted);
        var keeping = continuing.Where(arm => StateAfter(arm.Item, name) is { IsLive: true });
        return [.. keeping.Select(arm => arm.Index)];
    }

    private Local? StateAfter(Branch branch, string name)
    {
        if (branch.Changes.TryGetValue(name, out var change))
            return change.After;
        return scope[name];
    }

    /// <summary>A variable that the body reads needs a value at the body's end, for the next iteration.</summary>
    private Local JoinCarried(Local entry, Local end)
    {
        if (end.IsPoisoned)
            return end;

        var error = LanguageErrors.LiveOnlyAtLoopEntry(keyword.Span, entry.Binding, end.MovedAt);
        var failed = entry with { Type = ErrorType.Instance, MovedAt = null };
        if (!end.HasValue)
        {
            // If it was dropped for having two types, the type that is new is the better error.
            if (end.Alternatives.IsEmpty || KeepsType(entry, end))
                body.Reporter.Report(error);
            return failed;
        }

        if (!end.IsLive && !scope.AllowImplicit(end.Type, _ => error))
            return failed;

        KeepsType(entry, end);
        return entry with { MovedAt = null, Alternatives = [] };
    }

    /// <summary>Reports each path on which a variable ends an iteration with another type.</summary>
    private bool KeepsType(Local entry, Local end)
    {
        var keepsType = true;
        foreach (var state in end.Alternatives.Prepend(end))
        {
            if (body.Inference.Unify(entry.Type, state.Type) is not { } mismatch)
                continue;

            scope.NoteMismatch(entry, state);
            body.Reporter.Report(LanguageErrors.JoinMismatch(state.Binding, mismatch, entry.Binding.Span));
            keepsType = false;
        }

        return keepsType;
    }

    /// <param name="states">One variable's state on each path, or null where it was never bound.</param>
    private Local? JoinStates(List<Local?> states, Imbalance imbalance)
    {
        var bound = states.OfType<Local>().ToList();
        if (states.TrueForAll(state => ReferenceEquals(state, states[0])))
            return states[0];
        if (bound.Find(state => state.IsPoisoned) is { } poisoned)
            return poisoned;
        if (states.TrueForAll(state => state is { IsLive: true }))
            return JoinLive(bound);

        var wasLiveBefore = scope[bound[0].Name] is { IsLive: true };
        var move = wasLiveBefore ? bound.Find(state => !state.IsLive)?.MovedAt : null;
        foreach (var live in bound.Where(state => state.IsLive))
        {
            if (!scope.AllowImplicit(live.Type, isClassical => imbalance(live, move, isClassical)))
                return live with { Type = ErrorType.Instance };
        }

        if (states.TrueForAll(state => state is { HasValue: true }))
            return Merge(bound);
        if (bound.Find(state => state is { HasValue: false, Alternatives.IsEmpty: false }) is { } mismatched)
            return mismatched;
        if (bound.Find(state => state.HasValue) is not { } dropped)
            return bound[0];

        // A variable that cannot be used again anyway is better explained by its move.
        if (!body.IsWorthReading(dropped))
            return dropped;
        return dropped.Gone(dropped.MovedAt ?? keyword.Span, use =>
            LanguageErrors.DroppedAsUnbound(use, keyword)
        );
    }

    private Local JoinLive(List<Local> states)
    {
        var first = states[0];
        foreach (var other in states)
        {
            if (body.Inference.Unify(first.Type, other.Type) is not { } mismatch)
                continue;

            var error = LanguageErrors.JoinMismatch(other.Binding, mismatch, first.Binding.Span);
            if (!states.TrueForAll(state => scope.AllowImplicit(state.Type, _ => error)))
                return first;
            return first.Gone(keyword.Span, Refuse) with { Alternatives = [other] };

            Diagnostic Refuse(Token use)
            {
                scope.NoteMismatch(first, other);
                return LanguageErrors.DroppedAsMismatched(use, mismatch, other.Binding.Span);
            }
        }

        return first with
        {
            Serial = states.Min(state => state.Serial),
        };
    }
}
