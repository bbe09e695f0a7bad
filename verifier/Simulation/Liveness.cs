using System.Numerics;
using Qplc.Verifier.Reading;

namespace Qplc.Verifier.Simulation;

/// <summary>Finds the qubits and bits whose contents still matter before each instruction, as a mask of cells.</summary>
internal static class Liveness
{
    public static BigInteger Mask(IEnumerable<int> cells) => cells.Aggregate(BigInteger.Zero, (mask, cell) => With(mask, cell, true));

    public static bool Has(BigInteger mask, int cell) => !(mask >> cell).IsEven;

    public static BigInteger With(BigInteger mask, int cell, bool value) =>
        Has(mask, cell) == value ? mask : mask ^ (BigInteger.One << cell);

    public static BigInteger[] Of(ImmutableArray<Instruction> code, BigInteger atEnd)
    {
        var live = new BigInteger[code.Length + 1];
        live[^1] = atEnd;
        for (var changed = true; changed;)
        {
            changed = false;
            for (var i = code.Length - 1; i >= 0; i--)
            {
                var after = live[i + 1];
                var before = code[i] switch
                {
                    ApplyGate gate => after | Mask([.. gate.Targets, .. gate.Controls]),
                    Reset reset => With(after, reset.Qubit, false),
                    MeasureInto measure => With(With(after, measure.Bit, false), measure.Qubit, true),
                    SetBit set => With(after, set.Bit, false) | Mask(set.Value.Reads),
                    Jump { Unless: { } test } jump => after | live[i + 1 + jump.Distance] | Mask(test.Reads),
                    var other => live[i + 1 + ((Jump)other).Distance],
                };
                changed |= before != live[i];
                live[i] = before;
            }
        }

        return live;
    }
}
