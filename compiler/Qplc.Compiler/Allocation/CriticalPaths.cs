using Qplc.Compiler.Costs;

namespace Qplc.Compiler.Allocation;

/// <summary>
/// For each new wire, the longest chain of operations from its first use to the end of the body.
/// The shorter that is, the longer the wire can wait for a qubit without delaying the end. The
/// chains are found in one backward walk, as if every wire had a qubit of its own.
/// </summary>
internal sealed class CriticalPaths
{
    private readonly Timing timing;
    private readonly WireSurvey survey;

    /// <summary>The chain from each wire's next use, at the point that the walk has reached.</summary>
    private readonly Dictionary<Wire, double> afterWire = [];

    /// <summary>The longest chain that waits for each register.</summary>
    private readonly Dictionary<Register, double> afterRegister = [];

    private readonly Dictionary<Wire, double> fromAllocation = [];

    public CriticalPaths(Block body, WireSurvey survey, Timing timing)
    {
        this.timing = timing;
        this.survey = survey;
        Longest = WalkBlock(body);
    }

    /// <summary>The least time that the body can take.</summary>
    public double Longest { get; }

    public double From(Wire newWire) => fromAllocation.GetValueOrDefault(newWire);

    private static void Raise<T>(Dictionary<T, double> lengths, T key, double length)
        where T : notnull => lengths[key] = Math.Max(length, lengths.GetValueOrDefault(key));

    /// <summary>Returns the longest chain that starts in the block.</summary>
    private double WalkBlock(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(WalkBlock, block);

        var longest = 0.0;
        for (var index = block.Length - 1; index >= 0; index--)
            longest = Math.Max(longest, Walk(block[index]));
        return longest;
    }

    private double Walk(Operation operation)
    {
        var length = LongestFrom(operation);
        if (operation is Apply { HasFixedMatrix: true })
            return length;

        foreach (var register in RegisterUse.Reads(operation))
            Raise(afterRegister, register, length);
        return length;
    }

    private double LongestFrom(Operation operation)
    {
        switch (operation)
        {
            case Apply or Readout or Indexed or Assign or Fence:
                return WalkStep(operation);
            case Invoke call:
                var length = WalkStep(call);
                foreach (var wire in survey.ScratchOf(call))
                    Raise(fromAllocation, wire, length);
                return length;
            case Allocate allocate:
                foreach (var wire in allocate.Wires)
                    Raise(fromAllocation, wire, afterWire.GetValueOrDefault(wire));
                return 0;
            case Rename rename:
                WalkRename(rename);
                return 0;
            case Branch branch:
                var inElse = WalkBlock(branch.Else);
                return Math.Max(inElse, WalkBlock(branch.Then));
            case Loop loop:
                return WalkBlock(loop.Body);
            case Release or Stop:
                return 0;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private double WalkStep(Operation operation)
    {
        var wires = operation.OwnWires();
        var rest = LongestAfterWrites(operation);
        foreach (var wire in wires)
            rest = Math.Max(rest, afterWire.GetValueOrDefault(wire));

        var length = timing.Of(operation) + rest;
        foreach (var wire in wires)
            afterWire[wire] = length;
        return length;
    }

    private double LongestAfterWrites(Operation operation)
    {
        var longest = 0.0;
        foreach (var register in RegisterUse.Writes(operation))
            longest = Math.Max(longest, afterRegister.GetValueOrDefault(register));

        if (longest > 0 && operation is not Assign)
            return timing.FeedForward + longest;
        return longest;
    }

    private void WalkRename(Rename rename)
    {
        var lengths = rename.NewNames().Select(wire => afterWire.GetValueOrDefault(wire)).ToList();
        foreach (var (wire, length) in rename.OldNames().Zip(lengths))
            Raise(afterWire, wire, length);
    }
}
