using Qplc.Verifier.Lockstep.Algebra;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>
/// The unitary that takes the first side's state to the second's, as a tensor product of factors.
/// While the two sides keep in step, each factor is on one wire of each. Changes can be undone.
/// </summary>
/// <param name="threshold">A factor that is this near to a product becomes that product.</param>
internal sealed class Difference(int wireCount, double threshold)
{
    private readonly Factor[] factors = new Factor[wireCount];

    /// <summary>What each change since the last commit has replaced.</summary>
    private readonly Stack<(int Wire, Factor Factor)> journal = [];

    private (int Excess, double Error) committed;

    /// <summary>The sum, over the factors, of the wires of one side that each has beyond one.</summary>
    public int Excess { get; private set; }

    /// <summary>A bound on the operator norm of all that splitting has left out.</summary>
    public double Error { get; private set; }

    public Factor this[int wire] => factors[wire];

    public void Link(int first, int second, SmallMatrix gate)
    {
        factors[first] = new([first], [second], gate);
        factors[second] = factors[first];
    }

    /// <summary>The width of the factor that a gate on some wires would leave.</summary>
    public int WidthWith(int[] wires) =>
        wires.Select(wire => factors[wire]).Distinct().Sum(each => each.Width);

    public void Apply(SmallMatrix gate, int[] wires)
    {
        var factor = factors[wires[0]];
        foreach (var wire in wires)
        {
            if (factor.Inputs.Contains(wire) || factor.Outputs.Contains(wire))
                continue;
            factor = factor.Tensor(factors[wire]);
            Excess++;
        }

        Store(factor.With(gate, wires));
    }

    /// <summary>Takes apart the factor that a wire is in, as far as it goes.</summary>
    public void Split(int wire)
    {
        var factor = factors[wire];
        while (factor.Width > 1 && factor.TrySplit(threshold) is var (single, others, error))
        {
            Store(single);
            Store(others);
            factor = others;
            Error += error;
            Excess--;
        }
    }

    /// <summary>The wires whose factors have changed since the last commit.</summary>
    public List<int> Changed()
    {
        List<int> wires = [];
        foreach (var (wire, _) in journal)
        {
            if (!wires.Contains(wire))
                wires.Add(wire);
        }

        return wires;
    }

    public void Commit()
    {
        journal.Clear();
        committed = (Excess, Error);
    }

    public void RollBack()
    {
        while (journal.TryPop(out var change))
            factors[change.Wire] = change.Factor;
        (Excess, Error) = committed;
    }

    private void Store(Factor factor)
    {
        foreach (var wire in factor.Wires)
        {
            journal.Push((wire, factors[wire]));
            factors[wire] = factor;
        }
    }
}
