using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using Qplc.Runtime.Kernels;

namespace Qplc.Benchmarks;

/// <summary>
/// Reads and writes 256 MiB in place, once, on all cores. The simulator's times are given as
/// multiples of this, so that they can be compared between machines.
/// </summary>
public class Sweep
{
    private const int Qubits = 24;
    private const int Repeats = 100;

    private readonly Complex[] state = AmplitudeArray.Allocate(1 << Qubits, Qubits);

    [Benchmark]
    public void Once() => Parallel.For(0, Environment.ProcessorCount, SweepShare);

    /// <summary>The quickest is the strictest unit, and the least disturbed by other work.</summary>
    public double QuickestMilliseconds()
    {
        var quickest = double.MaxValue;
        for (var i = 0; i < Repeats; i++)
        {
            var start = Stopwatch.GetTimestamp();
            Once();
            quickest = Math.Min(quickest, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return quickest;
    }

    private void SweepShare(int core)
    {
        var length = state.Length / Environment.ProcessorCount;
        var share = state.AsSpan(core * length, length);
        foreach (ref var vector in MemoryMarshal.Cast<Complex, Vector<double>>(share))
            vector += Vector<double>.One;
    }
}
