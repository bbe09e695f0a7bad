using Qplc.Compiler;
using Qplc.Compiler.Options;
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
            Target = call.Value(flags.Target) is { } name ? TargetNamed(name) : defaults.Target,
            Bound = call.Bound() ?? defaults.Bound,
            Level = Enum.Parse<OptimisationLevel>(call.Value(flags.Optimize) ?? "gates", ignoreCase: true),
            Basis = call.Value(flags.Basis) is { } gates
                ? Basis.Parse(gates.Split(','), out var problem)
                    ?? throw new UsageException($"--basis: {problem}")
                : null,
            MaxSteps = call.Value(flags.MaxSteps),
            MaxSize = call.Value(flags.MaxSize) ?? defaults.MaxSize,
            Logger = call.Logger,
        };
    }

    public static Target TargetNamed(string name) =>
        Target.All.FirstOrDefault(target => target.Name == name)
        ?? throw new UsageException(
            $"there is no target '{name}': choose from {string.Join(", ", Target.All.Select(target => target.Name))}"
        );

    public static int? Bound(this Invocation call) =>
        call.Value(call.Flags.Bound) is not < 0 and var bound
            ? bound
            : throw new UsageException("--bound cannot be negative");

    public static double? MaxOverflow(this Invocation call) =>
        call.Value(call.Flags.MaxOverflow) is (null or (>= 0 and <= 1)) and var most
            ? most
            : throw new UsageException("--max-overflow must be a probability from 0 to 1");

    /// <summary>Compiles as the flags ask.</summary>
    public static CompiledFile Compile(this Invocation call, CoreProgram program) =>
        call.Compile(program, call.PipelineOptions());

    public static CompiledFile Compile(this Invocation call, CoreProgram program, PipelineOptions options)
    {
        if (call.MaxOverflow() is not { } most || call.Value(call.Flags.Bound) is not null)
            return Pipeline.Compile(program, options);
        var (compiled, bound, overflow) = OverflowBudget.Smallest(program, options, most);
        if (compiled.CanOverflow)
            call.Errors.WriteLine(
                $"qplc: chose --bound {bound}, at which the probability of overflow is {overflow:G6}"
            );
        return compiled;
    }
}
