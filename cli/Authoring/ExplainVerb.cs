using System.CommandLine;
using System.Globalization;
using Qplc.Language.Diagnostics;

namespace Qplc.Cli.Authoring;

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
            foreach (var each in Explanations.All)
                call.Output.Write(Heading(each));
            return ExitStatus.Success;
        }

        var digits = given.StartsWith("QPL", StringComparison.OrdinalIgnoreCase) ? given[3..] : given;
        var found = int.TryParse(digits.TrimEnd(':'), CultureInfo.InvariantCulture, out var number)
            ? Explanations.All.FirstOrDefault(each => each.Code == number)
            : null;
        if (found is null)
            throw new UsageException($"there is no error code '{given}'. 'qplc explain' lists them.");
        call.Output.Write($"{Heading(found)}\n{WithoutFences(found.Body)}\n");
        return ExitStatus.Success;
    }

    private static string Heading(Explanation explanation) =>
        $"QPL{explanation.Code:D4}: {explanation.Title}\n";

    /// <summary>Gives each block of Markdown a caption and an indent in place of its fences.</summary>
    private static string WithoutFences(string markdown) =>
        string.Concat(
            markdown
                .Split("```")
                .Select((part, index) => index % 2 == 0 ? part : Captioned(part.TrimEnd().Split('\n')))
        );

    private static string Captioned(string[] block)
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
