using Qplc.Compiler.Costs;

namespace Qplc.Compiler.Optimisation.Quantum;

/// <summary>
/// Parity checks that are written one after another along a line each wait for the last. This pass
/// lets a check start with whichever of its two qubits is free, so that all run at once.
/// <code>
/// cx a, m; cx b, m; cx b, n; cx c, n   =>   cx a, m; cx b, m; cx c, n; cx b, n
/// </code>
/// Two <c>cx</c> onto one target commute. With noise between them, their order only decides which
/// control a phase error spreads to. So they change places only where <see cref="PhaseBlindness"/>
/// shows that no run could tell, and only if the whole gains more than a measurement's time.
/// </summary>
internal sealed class StaircaseFlattening
{
    private static readonly double MinSavedLayers =
        DeviceModel.Typical.MeasurementTime / DeviceModel.Typical.TwoQubitTime;

    private readonly List<Operation> output = [];

    /// <summary>How many layers of multi-qubit gates come before each wire's next use.</summary>
    private readonly Dictionary<Wire, int> layers = [];

    private int depth;

    public static OptimisationUnit Run(OptimisationUnit unit)
    {
        var block = unit.Body;
        if (!HasSharedTarget(block))
            return unit;

        var pairs = FindPairs(block);
        if (pairs.Count == 0)
            return unit;

        var asWritten = Order(block, pairs: []);
        var flattened = Order(block, pairs);
        if (asWritten.depth - flattened.depth <= MinSavedLayers)
            return unit;
        return unit with { Body = [.. flattened.output] };
    }

    private static bool HasSharedTarget(Block block)
    {
        HashSet<Wire> targets = [];
        foreach (var operation in block)
        {
            if (operation is Apply { Gate: StandardGate.CX } cnot && !targets.Add(cnot.Wires[1]))
                return true;
        }

        return false;
    }

    /// <summary>Maps the index of a <c>cx</c> to that of a later one which may go before it.</summary>
    private static Dictionary<int, int> FindPairs(Block block)
    {
        var hasBlindControl = PhaseBlindness.FindBlindControls(block);
        Dictionary<int, int> pairs = [];
        Dictionary<Wire, int> lastUse = [];
        for (var index = 0; index < block.Length; index++)
        {
            if (hasBlindControl[index] && FindEarlier((Apply)block[index]) is { } earlier)
                pairs[earlier] = index;
            foreach (var wire in block[index].AllWires())
                lastUse[wire] = index;
        }

        return pairs;

        int? FindEarlier(Apply cnot)
        {
            var target = cnot.Wires[1];
            if (!lastUse.TryGetValue(target, out var earlier) || !hasBlindControl[earlier])
                return null;

            var sharesTarget = ((Apply)block[earlier]).Wires[1] == target;
            var isControlFree = lastUse.GetValueOrDefault(cnot.Wires[0], -1) < earlier;
            return sharesTarget && isControlFree ? earlier : null;
        }
    }

    private static StaircaseFlattening Order(Block block, Dictionary<int, int> pairs)
    {
        StaircaseFlattening pass = new();
        HashSet<int> movedUp = [];
        for (var index = 0; index < block.Length; index++)
        {
            if (movedUp.Contains(index))
                continue;

            var isPair = pairs.TryGetValue(index, out var later);
            if (isPair && pass.StartOf(block[later]) < pass.StartOf(block[index]))
            {
                pass.Add(block[later]);
                movedUp.Add(later);
            }

            pass.Add(block[index]);
        }

        return pass;
    }

    private int StartOf(Operation gate)
    {
        var start = 0;
        foreach (var wire in gate.OwnWires())
            start = Math.Max(start, layers.GetValueOrDefault(wire));
        return start;
    }

    private void Add(Operation operation)
    {
        output.Add(operation);
        if (operation is not Apply { Wires.Length: > 1 } gate)
            return;

        var end = StartOf(gate) + 1;
        depth = Math.Max(depth, end);
        foreach (var wire in gate.Wires)
            layers[wire] = end;
    }
}
