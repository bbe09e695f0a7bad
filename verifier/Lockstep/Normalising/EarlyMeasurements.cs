using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>A qubit that can be measured before some step, with no effect on any result.</summary>
/// <param name="Shared">The later measurement that this must stand for, if its coin is shared.</param>
internal readonly record struct EarlyMeasurement(int Qubit, MeasureStep? Shared);

/// <summary>Goes through a segment from its end, to find where each qubit's phase stops mattering.</summary>
internal sealed class EarlyMeasurements(IEnumerable<int> outputs, HashSet<int> sharedCoins)
{
    /// <summary>The qubits that must not be measured at this point.</summary>
    private readonly HashSet<int> coherent = [.. outputs];

    /// <summary>By qubit, its next measurement if that has a shared coin. No flip may pass it.</summary>
    private readonly Dictionary<int, MeasureStep> upcoming = [];

    /// <summary>By the index of the step.</summary>
    public static ILookup<int, EarlyMeasurement> Find(Segment segment, HashSet<int> sharedCoins)
    {
        EarlyMeasurements search = new(segment.Outputs, sharedCoins);
        List<(int Step, EarlyMeasurement Early)> found = [];
        for (var index = segment.Steps.Count - 1; index >= 0; index--)
        {
            foreach (var early in search.Pass(segment.Steps[index]))
                found.Add((index, early));
        }

        return found.ToLookup(each => each.Step, each => each.Early);
    }

    private List<EarlyMeasurement> Pass(Step step)
    {
        if (step is GateStep gate)
            return Pass(gate);
        if (step is ResetStep reset)
            End(reset.Qubit);
        if (step is MeasureStep measure)
            Pass(measure);
        return [];
    }

    private void Pass(MeasureStep measure)
    {
        End(measure.Qubit);
        if (!sharedCoins.Contains(measure.Coin))
            return;

        // An outcome that the path fixes by other coins must stay after their measurements.
        upcoming[measure.Qubit] = measure;
        if (!measure.Outcome.IsConstant && measure.Outcome != Bit.Coin(measure.Coin))
            coherent.Add(measure.Qubit);
    }

    private void End(int qubit)
    {
        coherent.Remove(qubit);
        upcoming.Remove(qubit);
    }

    private List<EarlyMeasurement> Pass(GateStep gate)
    {
        var isClassical = gate.Matrix.PermutesBasis && !coherent.Overlaps(gate.Qubits);
        isClassical &= !Array.Exists(gate.Qubits, upcoming.ContainsKey);
        List<EarlyMeasurement> early = [];
        foreach (var (position, qubit) in gate.Qubits.Index())
        {
            if (!isClassical && !gate.Matrix.IsDiagonalOn(position))
                coherent.Add(qubit);
            if (!coherent.Contains(qubit))
                early.Add(new(qubit, upcoming.GetValueOrDefault(qubit)));
        }

        return early;
    }
}
