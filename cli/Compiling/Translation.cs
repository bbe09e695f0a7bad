using Qplc.Compiler;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Cli.Compiling;

internal static class Translation
{
    public static PipelineOptions PipelineOptions(this Invocation call)
    {
        var flags = call.Flags;
        PipelineOptions defaults = new();
        return defaults with
        {
            Measure = call.Value(flags.Measure),
            Target = Target.All.FirstOrDefault(target => target.Name == call.Value(flags.Target)) ?? defaults.Target,
            Bound = call.Value(flags.Bound) is < 0 ? throw new UsageException("--bound cannot be negative") : call.Value(flags.Bound) ?? defaults.Bound,
            Level = Enum.Parse<OptimisationLevel>(call.Value(flags.Optimize) ?? "gates", ignoreCase: true),
            MaxSteps = call.Value(flags.MaxSteps),
            MaxSize = call.Value(flags.MaxSize) ?? defaults.MaxSize,
            Logger = call.Logger,
        };
    }

    /// <summary>Compiles as the flags ask.</summary>
    public static CompiledFile Compile(this Invocation call, CoreProgram program) => Pipeline.Compile(program, call.PipelineOptions());
}
