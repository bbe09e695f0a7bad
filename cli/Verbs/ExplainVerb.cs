using System.CommandLine;
using Qplc.Cli.Shell;

namespace Qplc.Cli.Verbs;

internal sealed class ExplainVerb() : Verb("explain", "Explain an error code, with an example.")
{
    private readonly Argument<string?> code = new("code")
    {
        Description = "A code such as QPL0204. Without one, all are listed.",
        DefaultValueFactory = _ => null,
    };

    public override IEnumerable<Symbol> Symbols(Flags flags) => [code];

    public override int Run(Invocation call)
    {
        if (call.Value(code) is not { } given)
        {
            foreach (var each in QplErrorCode.All)
                call.Output.Write(Heading(each));
            return ExitStatus.Success;
        }

        var found = QplErrorCode.Find(given);
        if (found is null)
            throw new UsageException($"there is no error code '{given}'. 'qplc explain' lists them.");
        call.Output.Write($"{Heading(found)}\n{WithoutFences(found.Markdown)}\n");
        return ExitStatus.Success;
    }

    private static string Heading(QplErrorCode entry) => $"{entry.Code}: {entry.Title}\n";

    /// <summary>Gives each code block a caption and an indent in place of its fences.</summary>
    private static string WithoutFences(string markdown)
    {
        // Prose and code blocks alternate.
        var parts = markdown.Split("```");
        for (var block = 1; block < parts.Length; block += 2)
            parts[block] = WithCaption(parts[block].TrimEnd().Split('\n'));
        return string.Concat(parts);
    }

    private static string WithCaption(string[] block)
    {
        var caption = block[0] switch
        {
            "qpl error" => "This has the error:",
            "qpl" => "This is right:",
            _ => "For example:",
        };
        return $"{caption}\n\n    {string.Join("\n    ", block[1..])}";
    }
}
