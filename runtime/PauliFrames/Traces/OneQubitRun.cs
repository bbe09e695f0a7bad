using System.Diagnostics;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// The one-qubit gates on a qubit since anything else touched it, multiplied together. Only their
/// product need be a Clifford gate. That covers a target which computes a condition by conditional
/// rotations of a spare qubit. Depolarising commutes with these gates, so it need not wait for them.
/// </summary>
internal sealed class OneQubitRun(BitLogic logic)
{
    private const int MaxCases = 64;

    /// <summary>Pauli gates that have been moved to the start of the run.</summary>
    private readonly List<(LocalPauli Pauli, Bit Condition)> paulis = [];

    /// <summary>The product of the other gates. In each shot, exactly one of the conditions holds.</summary>
    private List<(Rotation Product, Bit Condition)> cases = [(Rotation.Identity, Bit.True)];

    public bool IsAlwaysClifford => cases.TrueForAll(each => each.Product.AsClifford() is not null);

    public void Append(Rotation gate, Bit condition)
    {
        if (cases is [var only] && gate.MovedBefore(only.Product).AsPauli() is { } moved)
        {
            paulis.Add((moved, condition));
            return;
        }

        var before = cases;
        cases = [];
        foreach (var (product, holds) in before)
        {
            AddCase(gate * product, logic.And(condition, holds));
            AddCase(product, logic.And(!condition, holds));
        }
    }

    /// <summary>Ends the run on one path, as conditional Pauli gates and then a permutation of the axes.</summary>
    /// <param name="follows">Says whether a condition holds on the path, and holds it to that.</param>
    public (List<(LocalPauli Pauli, Bit Condition)> Paulis, Rotation Permutation) Resolve(
        Func<Bit, bool> follows
    )
    {
        foreach (var alike in cases.GroupBy(each => each.Product.AsClifford()?.Permutation))
        {
            if (!follows(alike.Select(each => each.Condition).Aggregate(logic.Xor)))
                continue;

            var permutation = alike.Key ?? throw CliffordMaps.NotClifford();
            foreach (var (product, condition) in alike)
                paulis.Add((product.AsClifford()!.Value.First, condition));
            return (paulis, permutation);
        }

        throw new UnreachableException();
    }

    private void AddCase(Rotation product, Bit condition)
    {
        if (condition.IsFalse)
            return;

        var same = cases.FindIndex(each => each.Product.Matches(product));
        if (same >= 0)
            cases[same] = (product, logic.Xor(cases[same].Condition, condition));
        else if (cases.Count < MaxCases)
            cases.Add((product, condition));
        else
            throw CliffordMaps.NotClifford();
    }
}
