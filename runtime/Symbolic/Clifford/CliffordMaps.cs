using System.Numerics;
using System.Runtime.InteropServices;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>Recognises each gate once, by its matrix and its number of controls.</summary>
internal sealed class CliffordMaps
{
    /// <summary>Rotations that pass for rounding must not add up to a distance that matters.</summary>
    private const double MaxRounding = 2e-10;

    private readonly Dictionary<Key, CliffordMap> known = [];

    /// <summary>A bound on how far the gates so far are from their maps, in all.</summary>
    public double Rounding { get; private set; }

    public static DeclinedException NotClifford() => new("it has a gate that is not a Clifford gate");

    /// <summary>To be called once for each application of a gate.</summary>
    public CliffordMap Of(Operator gate)
    {
        Key key = new(gate.Matrix, gate.Controls.Length);
        if (!known.TryGetValue(key, out var map))
        {
            map = CliffordMap.Recognise(gate) ?? throw NotClifford();
            known[key] = map;
        }

        Rounding += map.Rounding;
        if (Rounding > MaxRounding)
            throw NotClifford();
        return map;
    }

    private readonly record struct Key(Complex[] Matrix, int Controls)
    {
        private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(Matrix.AsSpan());

        public bool Equals(Key other) => Controls == other.Controls && Bytes.SequenceEqual(other.Bytes);

        public override int GetHashCode()
        {
            HashCode hash = default;
            hash.AddBytes(Bytes);
            return hash.ToHashCode() + Controls;
        }
    }
}
