using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Ranges = System.Collections.Immutable.ImmutableDictionary<int, Qplc.Compiler.PartialValues.Interval>;

namespace Qplc.Compiler.Heap.Sizing.Estimates;

/// <summary>
/// What is known at one point of one call: an estimate for each live variable, and one law that
/// relates them. Values are linear, so together they own exactly what the argument owned, plus
/// what the call has taken since. This is how two halves of a partition share one allowance.
/// </summary>
/// <param name="entry">What the argument of the call owned.</param>
internal sealed class FrameState(Resources resources, Amounts entry)
{
    public Dictionary<Variable, Estimate> Variables { get; private init; } = [];

    /// <summary>What the call has taken, less what it has given back.</summary>
    public Amounts Net { get; set; } = resources.Zero;

    /// <summary>Whether some run may get here before its first measurement.</summary>
    public bool MayBeStatic { get; set; }

    /// <summary>What the variables own together.</summary>
    public Amounts Held => entry + Net;

    /// <summary>The least state that covers both. Null stands for a point that no run gets to.</summary>
    public static FrameState? Join(FrameState? a, FrameState? b)
    {
        if (a is null || b is null)
            return a ?? b;

        var joined = a.Clone();
        foreach (var (variable, value) in a.Variables)
        {
            var other = b.Variables[variable];
            if (!ReferenceEquals(value, other))
                joined.Variables[variable] = Estimate.Join(
                    a.WithImplications(value),
                    b.WithImplications(other)
                )!;
        }

        joined.Net = a.Net.Hull(b.Net);
        joined.MayBeStatic |= b.MayBeStatic;
        return joined;
    }

    public FrameState Clone() =>
        new(resources, entry)
        {
            Variables = new(Variables),
            Net = Net,
            MayBeStatic = MayBeStatic,
        };

    public Estimate Take(Variable variable)
    {
        if (!Variables.Remove(variable, out var value))
            throw new InvalidOperationException($"'{variable}' is not live.");
        return value;
    }

    public Interval RangeOf(Variable number) => ((NumberEstimate)Variables[number]).Range;

    /// <summary>What each variable may own, summed without the law that relates them.</summary>
    public Amounts SumOfVariables()
    {
        var sum = resources.Zero;
        foreach (var value in Variables.Values)
            sum += resources.OwnedBy(value);
        return sum;
    }

    /// <summary>Narrows the variables and <see cref="Net"/> by each other. Null if no run fits both.</summary>
    public FrameState? Tighten()
    {
        var sum = SumOfVariables();
        Net = Net.Intersect(sum - entry);
        if (Net.IsEmpty)
            return null;

        var held = Held;
        if (held.Contains(sum))
            return this;

        var owners = Variables.Where(entry => !resources.OwnedBy(entry.Value).IsZero).ToList();
        var later = new Amounts[owners.Count + 1];
        later[^1] = resources.Zero;
        for (var i = owners.Count - 1; i >= 0; i--)
            later[i] = later[i + 1] + resources.OwnedBy(owners[i].Value);

        for (var i = 0; i < owners.Count; i++)
        {
            if (resources.Restrict(owners[i].Value, held - later[i + 1]) is not { } narrowed)
                return null;
            Variables[owners[i].Key] = narrowed;
            held -= resources.OwnedBy(narrowed);
        }

        return this;
    }

    /// <summary>A new state for the runs in which a test gives this outcome. Null if there are none.</summary>
    public FrameState? Assuming(Variable subject, bool isSet)
    {
        var value = Variables[subject];
        if (Narrow(value, isSet) is not { } narrowed)
            return null;

        var state = Clone();
        state.Variables[subject] = narrowed;
        if (narrowed is SumEstimate sum)
            return state.Learn(isSet ? sum.IfRight : sum.IfLeft);
        if (narrowed is NumberEstimate { Identity: not 0 } number)
            return state.Learn(Including(Ranges.Empty, number));
        return state;
    }

    /// <summary>Drops what relates one variable to another, so that states can be compared.</summary>
    public FrameState ForgetRelations()
    {
        foreach (var variable in Variables.Keys.ToList())
            Variables[variable] = Variables[variable].Alone();
        return this;
    }

    /// <summary>Whether it allows all that another does. Both must have forgotten their relations.</summary>
    public bool Covers(FrameState other)
    {
        if (!Net.Contains(other.Net) || (other.MayBeStatic && !MayBeStatic))
            return false;
        return Variables.Keys.All(CoversVariable);

        bool CoversVariable(Variable variable) =>
            Estimate.Join(Variables[variable], other.Variables[variable]) == Variables[variable];
    }

    private static Ranges Including(Ranges ranges, NumberEstimate number)
    {
        var known = ranges.GetValueOrDefault(number.Identity, number.Range);
        return ranges.SetItem(number.Identity, known.Intersect(number.Range));
    }

    private Estimate? Narrow(Estimate value, bool isSet)
    {
        var allowed = isSet ? new Interval(1, long.MaxValue) : default;
        return value switch
        {
            SumEstimate { Right: not null } sum when isSet => sum with { Left = null },
            SumEstimate { Left: not null } sum when !isSet => sum with { Right = null },
            NumberEstimate number => Narrow(number, allowed),
            PointerEstimate pointer => Narrow(pointer, allowed),
            _ => null,
        };
    }

    private static NumberEstimate? Narrow(NumberEstimate number, Interval allowed)
    {
        var range = number.Range.Intersect(allowed);
        if (range.IsEmpty)
            return null;
        return number with { Range = range };
    }

    private PointerEstimate? Narrow(PointerEstimate pointer, Interval allowed)
    {
        var cells = pointer.Cells.Intersect(allowed);
        var owned = pointer.Owned.With(Resources.Of(pointer.Type), cells);
        return resources.Normalise(pointer with { Owned = owned });
    }

    private FrameState? Learn(Ranges ranges)
    {
        if (ranges.IsEmpty)
            return this;

        foreach (var (variable, value) in Variables.ToList())
        {
            if (value is not NumberEstimate number || !ranges.TryGetValue(number.Identity, out var range))
                continue;

            range = range.Intersect(number.Range);
            if (range.IsEmpty)
                return null;
            Variables[variable] = number with { Range = range };
        }

        return this;
    }

    /// <summary>
    /// A bit that is known here implies all that is known here. So after a join, the flag of
    /// <c>n &lt; 12 &amp;&amp; toss()</c> still implies <c>n &lt; 12</c>.
    /// </summary>
    private Estimate WithImplications(Estimate value)
    {
        if (value is not SumEstimate sum)
            return value;

        foreach (var number in Variables.Values.OfType<NumberEstimate>())
        {
            if (number.Identity == 0)
                continue;
            sum = sum with
            {
                IfLeft = Including(sum.IfLeft, number),
                IfRight = Including(sum.IfRight, number),
            };
        }

        return sum;
    }
}
