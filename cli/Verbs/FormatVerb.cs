using System.CommandLine;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class FormatVerb() : Verb("fmt", "Lay programs out in the standard style, in place.")
{
    private readonly Argument<string[]> files = Define.Files(
        "The programs to rewrite, or - to go from standard input to standard output."
    );

    private readonly Option<bool> check = Define.Option<bool>(
        "--check",
        "Only list the files that would change, and fail if any."
    );

    public override IEnumerable<Symbol> Symbols(Flags flags) => [files, check];

    public override int Run(Invocation call) => call.ForEach(call.Value(files), path => Format(call, path));

    private int Format(Invocation call, string path)
    {
        var program = call.ReadProgram(path);
        var formatted = call.Take(program.Format());
        var differs = formatted != program.Source.Text;
        if (call.Value(check))
        {
            if (!differs)
                return ExitStatus.Success;
            call.Output.Write($"{program.Source.Name}\n");
            return ExitStatus.Failure;
        }

        if (path == Files.StandardStream)
            call.Output.Write(formatted);
        else if (differs)
            Files.WriteText(path, writer => writer.Write(formatted));
        return ExitStatus.Success;
    }
}
