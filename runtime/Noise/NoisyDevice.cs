using System.Numerics;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Noise;

/// <summary>A noise model, with the physical qubit that each label stands for, where that is known.</summary>
internal sealed class NoisyDevice(NoiseModel model, IReadOnlyDictionary<int, int> physicalQubits)
{
    private readonly QubitNoise typical = model.TypicalQubit;

    /// <summary>A device whose qubits are all alike.</summary>
    public NoisyDevice(NoiseModel model)
        : this(model, ImmutableDictionary<int, int>.Empty) { }

    public NoiseModel Model => model;

    /// <summary>The clocks at the start of a run, or null if nothing decays.</summary>
    public Timeline? StartTimeline(IEnumerable<int> inputWires)
    {
        if (!model.HasDecay)
            return null;

        Timeline timeline = new();
        foreach (var wire in inputWires)
            timeline[wire] = new(Time: 0, IsExposed: true);
        return timeline;
    }

    /// <summary>Goes on with a paused branch.</summary>
    public NoisyBranch Resume(QuantumState state, Timeline? timeline) => new(this, state, timeline?.Clone());

    /// <summary>Whether the device does a one-qubit gate with this matrix for free.</summary>
    public bool IsVirtual(Complex[] matrix) =>
        model.HasVirtualPhases && matrix.Length == 4 && matrix[1] == 0 && matrix[2] == 0;

    public QubitNoise NoiseOf(int qubit)
    {
        if (!physicalQubits.TryGetValue(qubit, out var physical))
            return typical;
        return model.Qubits.GetValueOrDefault(physical, typical);
    }

    /// <summary>The qubit or the pairs that a gate may leave maximally mixed, and how often.</summary>
    public IEnumerable<(int[] Qubits, double Probability)> ErrorsOfGate(int[] qubits)
    {
        if (qubits is [var only])
            yield return (qubits, NoiseOf(only).OneQubit);

        foreach (var (index, second) in qubits.Index())
        {
            foreach (var first in qubits[..index])
                yield return ([first, second], ErrorOfPair(first, second));
        }
    }

    private double ErrorOfPair(int first, int second)
    {
        if (!physicalQubits.TryGetValue(first, out var one))
            return model.TwoQubit;
        if (!physicalQubits.TryGetValue(second, out var other))
            return model.TwoQubit;

        var pair = (Math.Min(one, other), Math.Max(one, other));
        return model.Pairs.GetValueOrDefault(pair, model.TwoQubit);
    }
}
