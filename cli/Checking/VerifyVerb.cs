using System.CommandLine;
using Qplc.Cli.Compiling;
using Qplc.Cli.Output;
using Qplc.Cli.Running;
using Qplc.Language.Support;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Checking;

internal sealed class VerifyVerb() : Verb("verify", "Compare the compiled text with the interpreter.")
{
    private readonly Option<string> qasm = new("--qasm") { Description = "Check this file instead of compiling." };

    public override IEnumerable<Symbol> Symbols(Flags flags) => [flags.File, .. flags.Program, qasm];

    public override int Run(Invocation call)
    {
        var program = call.Load();
        var file = call.Value(qasm) is { } path ? Files.Read(path) : new("<compiled>", call.Compile(program).Text);
        var result = call.Logger.Timed("verifying", () => Verification.Of(program, file, call.RunOptions()));
        call.Output.Write(call.WantsJson ? JsonOutput.Of(result) : TextOutput.Of(result));
        return result.Verdict switch
        {
            Verdict.Equal => ExitStatus.Success,
            Verdict.Different => ExitStatus.Failure,
            _ => ExitStatus.Limit,
        };
    }
}
