using System.Numerics;
using BenchmarkDotNet.Attributes;
using Qplc.Runtime.Kernels;

namespace Qplc.Benchmarks;

/// <summary>Four layers of rotations and cx on a state vector, by each kernel.</summary>
public class Layers
{
    private static readonly Complex OffDiagonal = new(0, -0.8);
    private static readonly Complex[] Rotation = [0.6, OffDiagonal, OffDiagonal, 0.6];
    private static readonly Complex[] X = [0, 1, 1, 0];

    private readonly List<Operator> gates = [];
    private Complex[] state = [];

    /// <summary>One size fits the cache and one does not.</summary>
    [Params(14, 22)]
    public int Qubits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        state = AmplitudeArray.Allocate(1 << Qubits, Qubits);
        state[0] = 1;
        for (var layer = 0; layer < 4; layer++)
        {
            for (var qubit = 0; qubit < Qubits; qubit++)
                gates.Add(new(Rotation, [qubit], []));
            for (var qubit = layer % 2; qubit + 1 < Qubits; qubit += 2)
                gates.Add(new(X, [qubit + 1], [qubit]));
        }
    }

    [Benchmark(Baseline = true)]
    public void OneGateAtATime() => gates.ForEach(gate => GateKernel.Apply(state, gate));

    [Benchmark]
    public void Fused128() => ApplyFused(128);

    [Benchmark]
    public void Fused256() => ApplyFused(256);

    [Benchmark]
    public void Fused512() => ApplyFused(512);

    private void ApplyFused(int bits)
    {
        Amplitudes amplitudes = new(state, Qubits);
        gates.ForEach(amplitudes.Apply);
        amplitudes.Flush(VectorUnit.Of(bits));
    }
}
