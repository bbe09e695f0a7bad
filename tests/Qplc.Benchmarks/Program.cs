using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Qplc.Benchmarks;

// The whole-process benchmark asks for the time of a sweep alone.
if (args is ["sweep"])
{
    Console.WriteLine(new Sweep().QuickestMilliseconds());
    return;
}

var config = DefaultConfig
    .Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
    .WithArtifactsPath("artifacts/benchmarks");
BenchmarkSwitcher.FromAssembly(typeof(Sweep).Assembly).Run(args, config);
