using System.Numerics;
using System.Runtime.InteropServices;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>Recognises each gate once, by its matrix and its number of controls.</summary>
internal sealed class CliffordMaps
{
    private readonly Dictionary<Key, CliffordMap> known = [];

    public CliffordMap Of(Operator gate)
    {
        Key key = new(gate.Matrix, gate.Controls.Length);
        if (known.TryGetValue(key, out var map))
            return map;

        map = CliffordMap.Recognise(gate);
        if (map is null)
            throw new DeclinedException("it has a gate that is not a Clifford gate");
        known[key] = map;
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
