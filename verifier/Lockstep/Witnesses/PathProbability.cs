using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Channels;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Normalising;

namespace Qplc.Verifier.Lockstep.Witnesses;

/// <summary>Finds how likely a run is to take a path, from the light cone of the outcomes that choose it.</summary>
internal static class PathProbability
{
    private const int MaxWires = 20;
    private const double Threshold = 1e-13;

    /// <summary>
    /// If the cone is too wide, or has an input, the last outcomes are left out, which gives an upper
    /// bound. Null if even the first is too much.
    /// </summary>
    /// <param name="segment">All that one side does on the path.</param>
    /// <param name="fixedCoins">How many outcomes the path has fixed.</param>
    public static Interval? Of(Segment segment, int fixedCoins, BitLogic logic)
    {
        var circuit = BlockFusion.Run(CircuitBuilder.Build(segment, logic), Threshold);
        circuit = Diagonalisation.Run(circuit, Threshold, usesFreshStates: false);
        var known = segment.Steps.OfType<MeasureStep>().Where(step => step.Outcome.IsConstant);
        Readout[] readouts = [.. known.Take(MaxWires).Select(ZeroOnPath)];
        for (var count = readouts.Length; count > 0; count--)
        {
            LightCone cone = new(circuit, readouts[..count]);
            if (!cone.Fits(MaxWires) || cone.HasInput)
                continue;

            var probability = Math.Min(1, cone.ProbabilityOfZeros());
            return count == fixedCoins ? Interval.Exactly(probability) : new(0, probability);
        }

        return null;
    }

    private static Readout ZeroOnPath(MeasureStep step) =>
        new(new(TerminalKind.Measured, step.Coin), IsNegated: step.Outcome.IsTrue);
}
