using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using Qplc.Runtime.Kernels;

namespace Qplc.Benchmarks;

/// <summary>The unit of the simulator's goals: reading and writing 256 MiB in place once, on all cores.</summary>
public class Sweep
{
    private readonly Complex[] state = Pages.Zeros(1 << 24);

    [Benchmark]
    public void Once() => Parallel.For(0, Environment.ProcessorCount, core =>
        {
            var share = state.Length / Environment.ProcessorCount;
            foreach (
                ref var vector in MemoryMarshal.Cast<Complex, Vector<double>>(
                    state.AsSpan(core * share, share)
                )
            )
                vector += Vector<double>.One;
        });

    /// <summary>The quickest is the strictest unit, and the least disturbed by other work.</summary>
    public double QuickestMilliseconds() =>
        Enumerable
            .Range(0, 100)
            .Min(_ =>
            {
                var start = Stopwatch.GetTimestamp();
                Once();
                return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            });
}
