using System.Numerics;
using BenchmarkDotNet.Attributes;
using Qplc.Runtime.Kernels;

namespace Qplc.Benchmarks;

/// <summary>Four layers of rotations and cx on a state vector, by each kernel.</summary>
public class Layers
{
    private static readonly Complex[] Rotation = [0.6, new(0, -0.8), new(0, -0.8), 0.6];

    private readonly List<Operator> gates = [];
    private Complex[] state = [];

    /// <summary>One size fits the cache and one does not.</summary>
    [Params(14, 22)]
    public int Qubits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        state = Pages.Zeros(1 << Qubits);
        state[0] = 1;
        for (var layer = 0; layer < 4; layer++)
        {
            gates.AddRange(Enumerable.Range(0, Qubits).Select(qubit => new Operator(Rotation, [qubit], [])));
            for (var qubit = layer % 2; qubit + 1 < Qubits; qubit += 2)
                gates.Add(new([0, 1, 1, 0], [qubit + 1], [qubit]));
        }
    }

    [Benchmark(Baseline = true)]
    public void OneGateAtATime() => gates.ForEach(gate => GateKernel.Apply(state, gate));

    [Benchmark]
    public void Fused128() => Fused(128);

    [Benchmark]
    public void Fused256() => Fused(256);

    [Benchmark]
    public void Fused512() => Fused(512);

    private void Fused(int bits)
    {
        Amplitudes amplitudes = new(state, Qubits);
        gates.ForEach(amplitudes.Apply);
        amplitudes.Flush(VectorUnit.Of(bits));
    }
}
