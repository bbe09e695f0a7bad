using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops.Strategies;

/// <summary>
/// The last resort on a target with loops. It emits a run-time loop in which whatever keeps growing
/// has room up to the bound, and overflows past it. It never gives up.
/// <code>
/// n = 0; while b do { n = s(n); b = toss() }
///   ⇒    while b { b = toss(); if n ≥ 8 { overflow }; n += 1 }
/// </code>
/// </summary>
internal sealed class WidenedFixedPoint : ILoopStrategy
{
    public string Name => "widened fixed point";

    public StrategyResult TryCompile(LoopTask task)
    {
        var bound = task.Context.Options.Bound;
        var growths = Growth.OfEachVariable(task);
        var onEntry = Growth.SizesOnEntry(growths.Values);
        var limits = growths.ToDictionary(
            variable => variable.Key,
            variable => variable.Value.LimitToBound(bound, task.Loop.IsTailLoop, onEntry)
        );
        if (task.Ceilings.Count > 0)
        {
            var iterations = task.Ceilings.Values.Max(ceiling => ceiling.Max);
            foreach (var (variable, growth) in growths)
                MakeRoomForNumbers(limits[variable], growth.Extrapolate(iterations));
            MakeRoomForLists(limits, growths, task);
        }

        if (!task.GainsQubits)
            MakeRoomForQubits(limits, task);

        return StrategyResult.Compiled(new LimitedFixedPoint(task, limits).Compile());
    }

    /// <summary>If the loop only rearranges qubits, any list of them may come to hold them all.</summary>
    private static void MakeRoomForQubits(
        Dictionary<Variable, Dictionary<Position, SizeLimit>> limits,
        LoopTask task
    )
    {
        var layouts = task.LayoutHistory.LastOrDefault() ?? [];
        var changing = limits.Keys.Where(variable =>
            layouts.GetValueOrDefault(variable) is not InvariantStorage
        );
        var room = QubitCount.RoomFor(changing.ToHashSet(), task.State);
        foreach (var sizes in limits.Values)
        {
            foreach (var (position, limit) in sizes.ToList())
            {
                if (position.Type.HasQubitInEachItem && room > limit.Max)
                    sizes[position] = limit with { Max = room };
            }
        }
    }

    /// <summary>
    /// Lists get room to keep pace with a guarded counter too. A slot costs far more than a digit,
    /// so they follow only a counter that is within the bound of its ceiling.
    /// </summary>
    private static void MakeRoomForLists(
        Dictionary<Variable, Dictionary<Position, SizeLimit>> limits,
        Dictionary<Variable, Growth> growths,
        LoopTask task
    )
    {
        var distances = task.Ceilings.Select(entry => entry.Value.Max - SizeOnEntry(entry.Key));
        var near = distances.Where(distance => distance > 0 && distance <= task.Context.Options.Bound);
        var iterations = near.DefaultIfEmpty().Max();
        foreach (var (variable, growth) in growths)
        {
            foreach (var position in growth.GrowingPositions.Where(position => position.Type.IsList))
            {
                var room = growth.SizeAfter(position, iterations);
                if (room > limits[variable][position].Max)
                    limits[variable][position] = new SizeLimit(room, IsGrowing: true);
            }
        }

        long SizeOnEntry(LoopSize size) => growths[size.Variable].SizeAfter(size.Position, 0);
    }

    /// <summary>A guarded counter may well count the iterations, so other numbers get room to keep pace.</summary>
    private static void MakeRoomForNumbers(
        Dictionary<Position, SizeLimit> limits,
        Dictionary<Position, SizeLimit> paced
    )
    {
        foreach (var (position, limit) in paced)
        {
            if (position.Type == InternedType.Nat && limit.Max > limits[position].Max)
                limits[position] = limit;
        }
    }
}
