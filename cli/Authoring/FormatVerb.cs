using System.CommandLine;
using Qplc.Language.Formatting;

namespace Qplc.Cli.Authoring;

internal sealed class FormatVerb() : Verb("fmt", "Lay programs out in the standard style, in place.")
{
    private readonly Argument<string[]> files = Files.Many(
        "The programs to rewrite, or - to go from standard input to standard output."
    );
    private readonly Option<bool> check = new("--check")
    {
        Description = "Only list the files that would change, and fail if any.",
    };

    public override IEnumerable<Symbol> Symbols(Flags flags) => [files, check];

    public override int Run(Invocation call) => call.ForEach(call.Value(files), path =>
        {
            var source = call.Read(path);
            var formatted = Formatter.Format(source);
            var differs = formatted != source.Original;
            if (call.Value(check))
            {
                call.Output.Write(differs ? $"{source.Name}\n" : "");
                return differs ? ExitStatus.Failure : ExitStatus.Success;
            }

            if (path == "-")
                call.Output.Write(formatted);
            else if (differs)
                Files.Write(path, formatted);
            return ExitStatus.Success;
        });
}
