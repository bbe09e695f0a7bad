using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>
/// Does with bits whatever can be done with bits. Each qubit is measured as early as it can be. On
/// a qubit in a basis state, a control becomes a condition, an X flips a bit, and a measurement
/// reads that bit. An optimiser may have done any part of this to one side, so both get all of it.
/// <code>
///   cx a, b;  m = measure a;     becomes     m = measure a;  if (m) x b;
/// </code>
/// </summary>
internal sealed class ClassicalRewriting
{
    private readonly BitLogic logic;
    private readonly HashSet<int> sharedCoins;
    private readonly List<Step> steps = [];

    /// <summary>The qubits that are not in a known basis state.</summary>
    private readonly HashSet<int> quantum;

    /// <summary>The value of each other qubit. One that is missing is 0.</summary>
    private readonly Dictionary<int, Bit> values = [];

    /// <summary>Each of the segment's coins, as a function of the rewritten segment's.</summary>
    private readonly Dictionary<int, Bit> outcomes = [];

    private readonly Substitution translation;
    private int nextCoin;

    private ClassicalRewriting(Claim claim, Segment segment)
    {
        logic = claim.Logic;
        sharedCoins = [.. claim.SharedCoins];
        quantum = [.. segment.Inputs.Select(input => input.Qubit)];
        translation = new(logic, coin => outcomes.GetValueOrDefault(coin, Bit.Coin(coin)));
        nextCoin = claim.CoinCount;
    }

    public static Claim Run(Claim claim) =>
        claim with
        {
            First = new ClassicalRewriting(claim, claim.First).Rewrite(claim.First),
            Second = new ClassicalRewriting(claim, claim.Second).Rewrite(claim.Second),
        };

    private static bool IsPhase(SmallMatrix matrix)
    {
        var diagonal = Enumerable.Range(0, matrix.Size).Select(row => matrix[row, row]);
        var phase = matrix[0, 0];
        return phase != 0 && matrix.PermutesBasis && diagonal.All(entry => entry == phase);
    }

    private Segment Rewrite(Segment segment)
    {
        var early = EarlyMeasurements.Find(segment, sharedCoins);
        foreach (var (index, step) in segment.Steps.Index())
        {
            foreach (var (qubit, shared) in early[index])
            {
                if (shared is not null)
                    MeasureShared(shared);
                else if (quantum.Contains(qubit))
                    Measure(qubit);
            }

            Add(step);
        }

        foreach (var qubit in segment.Outputs)
            MakeQuantum(qubit);
        var results = Array.ConvertAll(segment.Results, translation.Apply);
        return segment with { Steps = steps, Results = results };
    }

    private void Add(Step step)
    {
        switch (step)
        {
            case GateStep gate:
                Apply(gate.Matrix, gate.Qubits, translation.Apply(gate.Condition));
                break;
            case MeasureStep measure when sharedCoins.Contains(measure.Coin):
                MeasureShared(measure);
                break;
            case MeasureStep measure:
                if (quantum.Contains(measure.Qubit))
                    Measure(measure.Qubit);
                outcomes[measure.Coin] = values.GetValueOrDefault(measure.Qubit);
                break;
            case ResetStep reset:
                MakeClassical(reset.Qubit, Bit.False);
                break;
        }
    }

    private void Apply(SmallMatrix matrix, int[] qubits, Bit condition)
    {
        if (condition.IsFalse || qubits is [] || IsPhase(matrix))
            return;

        foreach (var (position, qubit) in qubits.Index())
        {
            if (quantum.Contains(qubit) || !matrix.IsDiagonalOn(position))
                continue;

            var value = values.GetValueOrDefault(qubit);
            var others = Array.FindAll(qubits, other => other != qubit);
            Apply(matrix.Where(position, 0), others, logic.And(!value, condition));
            Apply(matrix.Where(position, 1), others, logic.And(value, condition));
            return;
        }

        if (qubits is [var only] && !quantum.Contains(only) && matrix.IsAntidiagonalOn(0))
        {
            values[only] = logic.Xor(values.GetValueOrDefault(only), condition);
            return;
        }

        Array.ForEach(qubits, MakeQuantum);
        steps.Add(new GateStep(matrix, qubits, condition));
    }

    private void Measure(int qubit)
    {
        var outcome = Bit.Coin(nextCoin);
        steps.Add(new MeasureStep(qubit, nextCoin++, outcome));
        MakeClassical(qubit, outcome);
    }

    /// <summary>It keeps its coin, and is made once, at the first place that it can be.</summary>
    private void MeasureShared(MeasureStep measure)
    {
        if (!outcomes.TryAdd(measure.Coin, Bit.Coin(measure.Coin)))
            return;

        MakeQuantum(measure.Qubit);
        steps.Add(measure);
        MakeClassical(measure.Qubit, measure.Outcome);
    }

    private void MakeClassical(int qubit, Bit value)
    {
        quantum.Remove(qubit);
        values[qubit] = value;
    }

    private void MakeQuantum(int qubit)
    {
        if (!quantum.Add(qubit))
            return;
        steps.Add(new ResetStep(qubit));
        steps.Add(new GateStep(SmallMatrix.X, [qubit], values.GetValueOrDefault(qubit)));
    }
}
