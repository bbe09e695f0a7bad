using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Compiles a run-time loop in which every size has a limit, and a run that passes one overflows.
/// There are only finitely many layouts within the limits, so the search for a fixed point always
/// ends.
/// </summary>
/// <param name="limits">
/// For each variable. A position that is not listed is limited to the bound.
/// </param>
internal sealed class LimitedFixedPoint(
    LoopTask task,
    Dictionary<Variable, Dictionary<Position, SizeLimit>> limits
)
{
    private int Bound => task.Context.Options.Bound;

    public Flow Compile()
    {
        var ceilings = ApplyCeilings();
        var bodyFrame = task.State.Frame with { ListLimits = [.. GrowingLists()] };
        var layouts = task.InvariantLayouts();
        while (true)
        {
            FixedPointAttempt attempt = new(task, layouts, bodyFrame, ceilings);
            var broken = ceilings.Keys.Where(size => attempt.Sizes.MaxOf(size) > ceilings[size].Max).ToList();
            var next = attempt.NextLayouts(Widen);
            if (next is null && broken.Count == 0)
                return attempt.EmitLoop(OverflowOf);

            broken.ForEach(size => ceilings.Remove(size));
            layouts = next ?? layouts;
        }
    }

    /// <summary>Gives each guarded size its own limit, and returns its range in the body.</summary>
    private Dictionary<LoopSize, Interval> ApplyCeilings()
    {
        foreach (var (size, ceiling) in task.Ceilings)
        {
            var ofVariable = limits[size.Variable];
            var limit = ofVariable.GetValueOrDefault(size.Position, new(Bound, IsGrowing: false));
            if (ceiling.Max > limit.Max)
                limit = new SizeLimit(ceiling.Max, IsGrowing: true);
            else if (size.IsLength)
                limit = limit with { IsGrowing = false }; // It then takes only the slots that it fills.
            ofVariable[size.Position] = limit;
        }

        return task.Ceilings.ToDictionary(
            entry => entry.Key,
            entry => new Interval(0, entry.Value.WhileRunning)
        );
    }

    private IEnumerable<ListLimit> GrowingLists()
    {
        foreach (var (variable, value) in task.State.Variables)
        {
            if (value is not PartialList list)
                continue;
            var limit = limits[variable][LayoutCursor.Root.PositionOf(list.Type)];
            if (limit.IsGrowing)
                yield return new ListLimit(variable, LongestOf(list.Type), OverflowOf(variable));
        }
    }

    /// <summary>Within an iteration a variable may hold another's list, which has its own limit.</summary>
    private long LongestOf(InternedType listType)
    {
        var all = limits.Values.SelectMany(ofVariable => ofVariable);
        return all.Where(entry => entry.Key.Type == listType).Max(entry => entry.Value.Max);
    }

    private StorageLayout Widen(Variable variable, StorageLayout old, StorageLayout joined)
    {
        SizeLimit byDefault = new(Bound, IsGrowing: false);
        Widening widening = new(task.Context, position =>
            limits[variable].GetValueOrDefault(position, byDefault)
        );
        return widening.Widen(old, joined);
    }

    /// <summary>
    /// Blames a position that grows. In a tail loop, an argument is blamed before the result.
    /// </summary>
    private Stop OverflowOf(Variable variable)
    {
        var (position, limit) = limits[variable]
            .OrderByDescending(entry => entry.Value.IsGrowing)
            .ThenByDescending(entry => TailLoop.IsArgument(entry.Key.Route))
            .FirstOrDefault();

        var name = Describe(variable, position.Route ?? "");
        return Overflows.GrowingValue(task.Loop.Span, name, Math.Max(limit.Max, Bound));
    }

    private string Describe(Variable variable, string route)
    {
        if (variable == TailLoop.State)
            return task.State.Frame.Plan!.TailLoop!.Describe(route);
        if (variable.IsTemporary)
            return "a value in this loop";
        return $"'{variable}'";
    }
}
