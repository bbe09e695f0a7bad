using System.CommandLine;
using Qplc.Language.Support;
using Qplc.Runtime.Interpretation;

namespace Qplc.Cli.Running;

internal sealed class RunVerb() : Verb("run", "Give the exact distribution of results.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags) =>
        [flags.File, .. flags.Program, flags.Shots, flags.Seed];

    public override int Run(Invocation call)
    {
        Interpreter interpreter = new(call.Load(), call.RunOptions()) { Sampling = call.Sampling() };
        return call.Show(call.Logger.Timed("interpreting", interpreter.Run));
    }
}
