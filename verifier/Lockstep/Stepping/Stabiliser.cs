using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>What Z on some fresh wires has become, while it is still a product of one-wire gates.</summary>
/// <param name="Origins">Those wires.</param>
/// <param name="Parts">By wire, each gate that is not the identity.</param>
internal sealed record Stabiliser(SparseBits Origins, ImmutableDictionary<int, SmallMatrix> Parts)
{
    public static Stabiliser Identity { get; } = new(default, ImmutableDictionary<int, SmallMatrix>.Empty);

    public static Stabiliser OfFresh(int wire) =>
        new(SparseBits.Of(wire), Identity.Parts.Add(wire, SmallMatrix.Z));

    public SmallMatrix On(int wire) => Parts.GetValueOrDefault(wire, SmallMatrix.Identity);

    public bool Touches(int[] wires) => Array.Exists(wires, Parts.ContainsKey);

    /// <summary>Whether the two are the same on some wires, up to phases.</summary>
    public bool AgreesOn(int[] wires, Stabiliser other) =>
        Array.TrueForAll(wires, wire => IsPhase(On(wire).Adjoint() * other.On(wire)));

    public Stabiliser With(int wire, SmallMatrix part)
    {
        if (IsPhase(part))
            return this with { Parts = Parts.Remove(wire) };
        return this with { Parts = Parts.SetItem(wire, part) };
    }

    public Stabiliser Times(Stabiliser other)
    {
        if (Parts.Count < other.Parts.Count)
            return other.Times(this);

        var product = this with { Origins = Origins ^ other.Origins };
        foreach (var (wire, part) in other.Parts)
            product = product.With(wire, On(wire) * part);
        return product;
    }

    private static bool IsPhase(SmallMatrix gate)
    {
        var trace = gate[0, 0] + gate[1, 1];
        return trace.Magnitude > 1.999;
    }
}
