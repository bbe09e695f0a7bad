using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Emits a run-time loop in which comparisons limit the sizes that grow. It guesses that each
/// stops near a number that the body compares with, and checks the guess by induction. If something
/// else still grows it gives up, but leaves the guesses that held for the later strategies.
/// <code>
/// n = 0; while n &lt; 1000 &amp;&amp; toss() do { n = n + 1 }
///   ⇒    uint[10] n;  while go { n += 1; go = n &lt; 1000 &amp;&amp; toss() }
/// </code>
/// </summary>
/// <param name="isThorough">
/// Whether it also guesses at the lengths of lists, and at sizes that change in proportion to
/// another. If such a loop ends by itself it is better unrolled, which leaves its items in place.
/// </param>
internal sealed class GuardedFixedPoint(bool isThorough) : ILoopStrategy
{
    public string Name => "guarded fixed point";

    public StrategyResult TryCompile(LoopTask task) =>
        task.Context.LayoutLimit.Speculate(() => new Search(task, isThorough).Run());

    private sealed class Search(LoopTask task, bool isThorough)
    {
        private readonly Dictionary<LoopSize, long> ceilings = [];

        /// <summary>The sizes whose ceiling the latest attempt broke.</summary>
        private readonly HashSet<LoopSize> rising = [];

        /// <summary>Those that the last two attempts both had, which are not themselves growing.</summary>
        private List<long> landmarks = [];

        private Dictionary<Variable, StorageLayout> layouts = [];

        public StrategyResult Run()
        {
            if (FindFixedPoint() is not { } attempt)
            {
                KeepCeilingsThatHeld();
                return StrategyResult.GaveUp;
            }

            // A guess may hold with room to spare, as 29 does for k in 2 * k < 30.
            if (LowerCeilings(attempt.Sizes))
                attempt = FindFixedPoint() ?? attempt;
            return StrategyResult.Compiled(attempt.EmitExactLoop());
        }

        private FixedPointAttempt? FindFixedPoint()
        {
            Landmarks seen = new();
            var bodyFrame = task.State.Frame with { Landmarks = seen };
            List<long> earlier = [];
            layouts = task.InvariantLayouts();
            var maxFuel = task.Context.FuelUsed + Thresholds.GuardedFixedPointFuel;
            for (var attempts = 0; attempts < Thresholds.MaxGuardedAttempts; attempts++)
            {
                var assumed = ceilings.ToDictionary(
                    entry => entry.Key,
                    entry => new Interval(0, entry.Value)
                );
                FixedPointAttempt attempt = new(task, layouts, bodyFrame, assumed);
                var latest = seen.Drain().Keys.ToList();
                landmarks = [.. latest.Intersect(earlier)];
                earlier = latest;
                if (latest.Count == 0)
                {
                    ceilings.Clear();
                    return null;
                }

                RaiseCeilings(attempt.Sizes);
                var next = attempt.NextLayouts(Update);
                if (next is null && rising.Count == 0)
                    return attempt;

                layouts = next ?? layouts;
                if (!task.CanCarry(layouts))
                    return null;
                if (attempts >= Thresholds.MinGuardedAttempts && task.Context.FuelUsed > maxFuel)
                    return null;
            }

            return null;
        }

        private long? Needed(LoopSize size, RunningSizes running)
        {
            if (isThorough)
                return running.MaxOf(size);
            if (size.IsLength)
                return null;
            return running.RangeOf(size)?.Max;
        }

        private void RaiseCeilings(RunningSizes running)
        {
            rising.Clear();
            foreach (var size in running.Sizes)
            {
                if (Needed(size, running) is not { } needed)
                    continue;
                if (ceilings.TryGetValue(size, out var ceiling) && needed <= ceiling)
                    continue;

                // A size that is seen for the first time may not be growing at all.
                rising.Add(size);
                if (ceilings.ContainsKey(size))
                    needed = Guess(size, needed, running);
                ceilings[size] = needed;
            }
        }

        /// <summary>Whether any ceiling was higher than a fixed point has shown that it needs to be.</summary>
        private bool LowerCeilings(RunningSizes running)
        {
            var hasLowered = false;
            foreach (var (size, ceiling) in ceilings.ToList())
            {
                if (Needed(size, running) is not { } needed || needed >= ceiling)
                    continue;
                ceilings[size] = needed;
                hasLowered = true;
            }

            return hasLowered;
        }

        private long Guess(LoopSize size, long needed, RunningSizes running)
        {
            // A counter holds its number less the minimum, so k - 40 may look like k itself.
            var min = running.RangeOf(size)!.Value.Min;
            var guess = NextLandmark(needed) ?? min + NextLandmark(needed - min) ?? needed;
            if (isThorough && running.MaxInProportion(size) is { } limit && limit > needed)
                guess = limit;
            if (guess > PartialNat.Limit)
                return needed;
            if (size.IsLength && guess > task.MaxGuardedLength)
                return needed;
            return guess;
        }

        /// <summary><c>n &lt; 12</c> keeps n to 11, and <c>n &lt;= 12</c> to 12.</summary>
        private long? NextLandmark(long needed)
        {
            var candidates = landmarks.SelectMany(landmark => new[] { landmark - 1, landmark });
            return candidates.Where(candidate => candidate >= needed).Min(candidate => (long?)candidate);
        }

        private StorageLayout Update(Variable variable, StorageLayout old, StorageLayout joined)
        {
            var sizes = LayoutSizes.Of(joined);
            return new Widening(task.Context, LimitOf).Widen(old, joined);

            // Only a ceiling above the joined size is a limit, so that no value is cut off.
            SizeLimit? LimitOf(Position position)
            {
                var ceiling = ceilings.GetValueOrDefault(new LoopSize(variable, position));
                if (ceiling <= sizes.GetValueOrDefault(position))
                    return null;
                return new SizeLimit(ceiling, IsGrowing: true);
            }
        }

        private void KeepCeilingsThatHeld()
        {
            foreach (var (size, ceiling) in ceilings.Where(entry => !rising.Contains(entry.Key)))
            {
                if (LayoutSizes.Of(layouts[size.Variable]).TryGetValue(size.Position, out var max))
                    task.Ceilings.TryAdd(size, new Ceiling(ceiling, max));
            }
        }
    }
}
