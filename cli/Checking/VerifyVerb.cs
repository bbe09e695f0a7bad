using System.CommandLine;
using Qplc.Cli.Compiling;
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
        VerifyOptions options = new() { Bound = call.Value(call.Flags.Bound), MaxOverflow = call.Value(call.Flags.MaxOverflow) };
        return call.Show(call.Logger.Timed("verifying", () => Verification.Of(program, file, call.RunOptions(), options)));
    }
}
