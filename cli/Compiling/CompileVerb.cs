using System.CommandLine;

namespace Qplc.Cli.Compiling;

internal sealed class CompileVerb() : Verb("compile", "Write OpenQASM 3.")
{
    public override IEnumerable<Symbol> Symbols(Flags flags) => [flags.File, .. flags.Program, flags.Output];

    public override int Run(Invocation call)
    {
        var compiled = call.Compile(call.Load());
        call.Warn(compiled.Warnings);
        call.Deliver(compiled.Text);
        return ExitStatus.Success;
    }
}
