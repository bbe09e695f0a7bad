using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>
/// Joins the copies of a gate that is its own inverse. A target that tests one bit at a time has a
/// copy for each bit of a parity. A phase that depends only on outcomes shows in no result, so
/// Pauli gates may pass each other.
/// <code>
///   if (a) x q;  if (b) z q;  if (c) x q;     becomes     if (a ^ c) x q;  if (b) z q;
/// </code>
/// </summary>
internal sealed class ParityMerging
{
    /// <summary>Gates that are this near are taken to be the same, and the gap counts as an error.</summary>
    private const double Rounding = 1e-14;

    private static readonly SmallMatrix[] Axes = [SmallMatrix.Z, SmallMatrix.X];

    private readonly List<Step> steps = [];

    /// <summary>
    /// By qubit, the gates that are put off. They all commute, up to a phase. A gate only ever moves
    /// later, so it stays after the measurements that it reads.
    /// </summary>
    private readonly Dictionary<int, List<GateStep>> delayed = [];

    private double error;
    private bool hasMerged;

    /// <summary>Null if neither side has anything to join.</summary>
    public static Claim? TryRun(Claim claim)
    {
        ParityMerging first = new();
        ParityMerging second = new();
        claim = claim with { First = first.Rewrite(claim.First), Second = second.Rewrite(claim.Second) };
        if (first.hasMerged || second.hasMerged)
            return claim;
        return null;
    }

    private static bool IsPauli(GateStep gate) =>
        gate.Matrix == SmallMatrix.X || gate.Matrix == SmallMatrix.Z;

    private static bool IsSameGate(GateStep one, GateStep other) =>
        one.Qubits.SequenceEqual(other.Qubits) && one.Matrix.Entries.SequenceEqual(other.Matrix.Entries);

    /// <summary>It is enough that, on each qubit that they share, both commute with Z or both with X.</summary>
    private static bool Commute(GateStep one, GateStep other)
    {
        if (IsPauli(one) && IsPauli(other))
            return true;
        return one.Qubits.Intersect(other.Qubits).All(ShareAnAxis);

        bool ShareAnAxis(int qubit) =>
            Array.Exists(Axes, axis => Keeps(one, axis, qubit) && Keeps(other, axis, qubit));
    }

    private static bool Keeps(GateStep gate, SmallMatrix pauli, int qubit)
    {
        var position = Array.IndexOf(gate.Qubits, qubit);
        var pauliFirst = gate.Matrix.After(pauli, position);
        return pauliFirst.Entries.SequenceEqual(gate.Matrix.Then(pauli, position).Entries);
    }

    /// <summary>How far two copies of a gate are from doing nothing.</summary>
    private static double DistanceFromInverse(SmallMatrix matrix) =>
        OperatorNorm.DistanceUpToPhase(matrix, matrix.Adjoint());

    private Segment Rewrite(Segment segment)
    {
        foreach (var step in segment.Steps)
        {
            if (step is GateStep { Condition: { IsAffine: true, IsConstant: false } } gate && TryDelay(gate))
                continue;
            foreach (var qubit in Step.QubitsOf(step))
                Flush(qubit);
            steps.Add(step);
        }

        foreach (var qubit in delayed.Keys)
            Flush(qubit);
        return segment with { Steps = steps, Error = segment.Error + error };
    }

    private bool TryDelay(GateStep gate)
    {
        if (TryDelayAs(gate, SmallMatrix.X) || TryDelayAs(gate, SmallMatrix.Z))
            return true;
        if (TryDelayAs(gate, SmallMatrix.X, SmallMatrix.Z))
            return true;
        if (DistanceFromInverse(gate.Matrix) > Rounding)
            return false;

        Delay(gate);
        return true;
    }

    /// <summary>Puts off some Pauli gates in its place, if it is their product.</summary>
    private bool TryDelayAs(GateStep gate, params SmallMatrix[] paulis)
    {
        if (gate.Qubits.Length != 1)
            return false;

        var product = paulis.Aggregate((earlier, later) => later * earlier);
        var distance = OperatorNorm.DistanceUpToPhase(gate.Matrix, product);
        if (distance > Rounding)
            return false;

        error += distance;
        foreach (var pauli in paulis)
            Delay(gate with { Matrix = pauli });
        return true;
    }

    private void Delay(GateStep gate)
    {
        var neighbours = gate.Qubits.SelectMany(DelayedOn).Distinct().ToList();
        if (neighbours.Find(other => IsSameGate(gate, other)) is { } copy)
        {
            Forget(copy);
            gate = copy with { Condition = copy.Condition.Plus(gate.Condition) };
            error += DistanceFromInverse(gate.Matrix);
            hasMerged = true;
        }
        else
        {
            Emit(neighbours.FindAll(other => !Commute(gate, other)));
        }

        foreach (var qubit in gate.Qubits)
            DelayedOn(qubit).Add(gate);
    }

    private List<GateStep> DelayedOn(int qubit)
    {
        delayed.TryAdd(qubit, []);
        return delayed[qubit];
    }

    private void Flush(int qubit)
    {
        if (delayed.TryGetValue(qubit, out var gates) && gates.Count > 0)
            Emit([.. gates]);
    }

    /// <summary>Z goes last, so that both sides have their Pauli gates in one order.</summary>
    private void Emit(List<GateStep> gates)
    {
        foreach (var gate in gates.OrderBy(gate => gate.Matrix == SmallMatrix.Z))
        {
            Forget(gate);
            steps.Add(gate);
        }
    }

    private void Forget(GateStep gate)
    {
        foreach (var qubit in gate.Qubits)
            delayed[qubit].Remove(gate);
    }
}
