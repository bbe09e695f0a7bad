using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>
/// The configurations of both sides, with the coins that they keep numbered from 0. Two keys are
/// equal if the configurations differ only in which measurements gave those coins.
/// </summary>
internal sealed class CutKey : IEquatable<CutKey>
{
    private readonly string shape;
    private readonly List<Bit> bits;

    public CutKey(Arrival first, Arrival second, BitLogic logic)
    {
        shape = $"{ShapeOf(first)}\n\n{ShapeOf(second)}";
        List<Bit> all = [.. first.Configuration.Bits, .. second.Configuration.Bits];
        var coins = Support.Of(logic, all);
        Substitution renumbering = new(logic, coin => Bit.Coin(Array.BinarySearch(coins, coin)));
        bits = all.ConvertAll(renumbering.Apply);
    }

    public bool Equals(CutKey? other) => shape == other?.shape && bits.SequenceEqual(other.bits);

    public override bool Equals(object? obj) => Equals(obj as CutKey);

    public override int GetHashCode() => shape.GetHashCode(StringComparison.Ordinal);

    private static string ShapeOf(Arrival arrival) =>
        $"{arrival.Configuration.Shape}\n{string.Join(',', arrival.Ports)}";
}
