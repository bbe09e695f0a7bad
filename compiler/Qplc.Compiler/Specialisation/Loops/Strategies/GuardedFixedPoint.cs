using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// Emits a run-time loop in which comparisons limit the numbers that grow. It guesses that each
/// stops near a number that the body compares with, and checks the guess by induction. If something
/// else still grows it gives up, but leaves the guesses that held for the later strategies.
/// <code>
/// n = 0; while n &lt; 1000 &amp;&amp; toss() do { n = n + 1 }
///   ⇒    uint[10] n;  while go { n += 1; go = n &lt; 1000 &amp;&amp; toss() }
/// </code>
/// </summary>
internal sealed class GuardedFixedPoint : ILoopStrategy
{
    public string Name => "guarded fixed point";

    public StrategyResult TryCompile(LoopTask task) =>
        task.Context.LayoutLimit.Speculate(() => new Search(task).Run());

    private sealed class Search(LoopTask task)
    {
        private readonly Widening withoutLimits = new(task.Context, limitOf: _ => null);
        private readonly Dictionary<Variable, long> ceilings = [];

        /// <summary>The numbers whose ceiling the latest attempt broke.</summary>
        private readonly HashSet<Variable> rising = [];

        /// <summary>Those that the last two attempts both had, which are not themselves growing.</summary>
        private List<long> landmarks = [];

        public StrategyResult Run()
        {
            Landmarks seen = new();
            var bodyFrame = task.State.Frame with { Landmarks = seen };
            List<long> earlier = [];
            var layouts = task.InvariantLayouts();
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
                    return StrategyResult.GaveUp;

                RaiseCeilings(attempt, layouts.Keys);
                var next = attempt.NextLayouts(Update);
                if (next is null && rising.Count == 0)
                    return StrategyResult.Compiled(attempt.EmitExactLoop());

                layouts = next ?? layouts;
                if (
                    !task.CanCarry(layouts)
                    || (attempts >= Thresholds.MinGuardedAttempts && task.Context.FuelUsed > maxFuel)
                )
                    break;
            }

            KeepCeilingsThatHeld(layouts);
            return StrategyResult.GaveUp;
        }

        private void RaiseCeilings(FixedPointAttempt attempt, IEnumerable<Variable> variables)
        {
            rising.Clear();
            foreach (var variable in variables)
            {
                if (attempt.RangeWhileRunning(variable)?.Max is not { } needed)
                    continue;
                if (ceilings.TryGetValue(variable, out var ceiling) && needed <= ceiling)
                    continue;

                // A number that is seen for the first time may not be growing at all.
                rising.Add(variable);
                if (ceilings.ContainsKey(variable))
                    needed = NextLandmark(needed);
                ceilings[variable] = needed;
            }
        }

        /// <summary><c>n &lt; 12</c> keeps n to 11, and <c>n &lt;= 12</c> to 12.</summary>
        private long NextLandmark(long needed)
        {
            var candidates = landmarks.SelectMany(landmark => new[] { landmark - 1, landmark });
            return candidates.Where(candidate => candidate >= needed).DefaultIfEmpty(needed).Min();
        }

        private StorageLayout Update(Variable variable, StorageLayout old, StorageLayout joined)
        {
            var widened = withoutLimits.Widen(old, joined);
            if (widened is NatStorage number && ceilings.GetValueOrDefault(variable) > number.Max)
                return new NatStorage(number.Range with { Max = ceilings[variable] });
            return widened;
        }

        private void KeepCeilingsThatHeld(Dictionary<Variable, StorageLayout> layouts)
        {
            foreach (var (variable, ceiling) in ceilings)
            {
                if (!rising.Contains(variable) && layouts[variable] is NatStorage number)
                    task.Ceilings[variable] = new Ceiling(ceiling, number.Max);
            }
        }
    }
}
