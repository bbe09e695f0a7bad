using Qplc.Runtime.Resources;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>
/// Multiplies out the neighbouring gates on one qubit, for each way that their conditions can go.
/// That leaves one gate for each different product, however a target has spelt the conditions.
/// <code>
///   if (a) s q;  if (b) x q;  if (a) sdg q;  if (b) x q;     becomes     if (a &amp;&amp; b) z q;
/// </code>
/// </summary>
internal sealed class CaseAnalysis(BitLogic logic)
{
    /// <summary>With more products than this, the gates so far are written out, and it starts again.</summary>
    private const int MaxCases = 16;

    /// <summary>Products that are this near are one case, and the gap counts as an error.</summary>
    private const double Rounding = 1e-14;

    private readonly List<Step> steps = [];

    /// <summary>By qubit, the products of the gates that are put off. In each run, one case holds.</summary>
    private readonly Dictionary<int, List<Case>> delayed = [];

    private double error;
    private bool hasCombined;

    /// <summary>Null if neither side has neighbouring gates under conditions.</summary>
    public static Claim? TryRun(Claim claim)
    {
        CaseAnalysis first = new(claim.Logic);
        CaseAnalysis second = new(claim.Logic);
        claim = claim with { First = first.Rewrite(claim.First), Second = second.Rewrite(claim.Second) };
        if (first.hasCombined || second.hasCombined)
            return claim;
        return null;
    }

    private Segment Rewrite(Segment segment)
    {
        foreach (var step in segment.Steps)
        {
            if (step is GateStep { Qubits: [var only] } gate)
            {
                Delay(gate, only);
                continue;
            }

            foreach (var qubit in Step.QubitsOf(step))
                Flush(qubit);
            steps.Add(step);
        }

        foreach (var qubit in delayed.Keys.ToList())
            Flush(qubit);
        return segment with { Steps = steps, Error = segment.Error + error };
    }

    private void Delay(GateStep gate, int qubit)
    {
        WorkScope.ThrowIfCancelled();
        var before = delayed.GetValueOrDefault(qubit) ?? [new(Bit.True, SmallMatrix.Identity)];
        hasCombined |= before.Count > 1 && !gate.Condition.IsConstant;

        List<Case> after = [];
        foreach (var (condition, product) in before)
        {
            Add(after, new(logic.And(condition, !gate.Condition), product));
            Add(after, new(logic.And(condition, gate.Condition), gate.Matrix * product));
        }

        delayed[qubit] = after;
        if (after.Count > MaxCases)
            Flush(qubit);
    }

    /// <summary>A phase that depends only on outcomes shows in no result, so it makes no new case.</summary>
    private void Add(List<Case> cases, Case added)
    {
        if (added.Condition.IsFalse)
            return;

        foreach (var (index, (condition, product)) in cases.Index())
        {
            var distance = OperatorNorm.DistanceUpToPhase(added.Product, product);
            if (distance > Rounding)
                continue;

            cases[index] = new(logic.Or(condition, added.Condition), product);
            error += distance;
            return;
        }

        cases.Add(added);
    }

    /// <summary>The case in which every coin is 0 runs always, and each other case corrects it.</summary>
    private void Flush(int qubit)
    {
        if (!delayed.Remove(qubit, out var cases))
            return;

        cases.Sort((one, other) => FirstRun(one).SequenceCompareTo(FirstRun(other)));
        var usual = cases[0].Product;
        steps.Add(new GateStep(usual, [qubit], Bit.True));
        foreach (var (condition, product) in cases.Skip(1))
            steps.Add(new GateStep(product * usual.Adjoint(), [qubit], condition));
    }

    /// <summary>The coins that are 1 in the least run of a case. It orders both sides' cases alike.</summary>
    private int[] FirstRun(Case of)
    {
        var diagram = logic.Diagram;
        List<int> ones = [];
        var edge = logic.EdgeOf(of.Condition);
        while (edge > DecisionDiagram.True)
        {
            if (diagram.Low(edge) != DecisionDiagram.False)
            {
                edge = diagram.Low(edge);
                continue;
            }

            ones.Add(diagram.TopCoin(edge));
            edge = diagram.High(edge);
        }

        return [.. ones];
    }

    private readonly record struct Case(Bit Condition, SmallMatrix Product);
}
