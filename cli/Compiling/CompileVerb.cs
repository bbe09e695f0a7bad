using System.CommandLine;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Options;
using Qplc.Compiler.Printing;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Compiling;

internal sealed class CompileVerb() : Verb("compile", "Write OpenQASM 3.")
{
    private readonly Option<string> check = new("--check")
    {
        Description = "Compare with this file instead, show a diff, and say whether the meaning changed.",
    };

    private readonly Option<string> emit = new Option<string>("--emit")
    {
        Description = "Show the circuit after this stage instead.",
    }.AcceptOnlyFromAmong("specialised", "inlined", "optimised", "legalised");

    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, flags.Output, check, emit];

    public override int Run(Invocation call)
    {
        if (call.Value(check) is not null && (call.Value(call.Flags.Output) ?? call.Value(emit)) is not null)
            throw new UsageException("--check writes nothing, so it does not go with -o or --emit");
        Circuit? shown = null;
        var wanted = call.Value(emit) is { } name ? Enum.Parse<Stage>(name, ignoreCase: true) : (Stage?)null;
        var options = call.PipelineOptions() with
        {
            Observer = (stage, circuit) => shown ??= stage == wanted ? circuit : null,
        };
        var compiled = call.Compile(call.Load(), options);
        call.Warn(compiled.Warnings);
        if (
            call.MaxOverflow() is { } most
            && call.Value(call.Flags.Bound) is { } bound
            && OverflowBudget.Of(compiled, options.MaxSteps) is var overflow
            && !Verification.IsWithin(overflow, most)
        )
        {
            call.Errors.WriteLine(
                $"qplc: at --bound {bound} the probability of overflow is {overflow:G6}, above --max-overflow {most}"
            );
            return ExitStatus.Failure;
        }

        if (call.Value(check) is { } path)
            return SnapshotCheck.Run(call, call.Read(path), compiled.Text);
        call.Deliver(shown is null ? compiled.Text : CircuitText.Of(shown));
        return ExitStatus.Success;
    }
}
