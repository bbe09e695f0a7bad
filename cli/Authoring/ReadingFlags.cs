using System.CommandLine;
using Qplc.Language.Text;

namespace Qplc.Cli.Authoring;

/// <summary>The limits on reading a file, which every verb takes.</summary>
internal sealed class ReadingFlags
{
    private const int MaxMegabytes = 1000;

    public Option<int?> MaxFileSize { get; } =
        new("--max-file-size")
        {
            Description =
                $"The largest file, in MiB. [default: {ReadingLimits.ProgramMegabytes} for QPL, else {ReadingLimits.FileMegabytes}]",
            Recursive = true,
        };

    public Option<int?> MaxNesting { get; } =
        new("--max-nesting")
        {
            Description = $"The deepest nesting in a file. [default: {ReadingLimits.Default.Nesting}]",
            Recursive = true,
        };

    public ReadingLimits From(ParseResult given) =>
        new(
            Within(given, MaxFileSize, MaxMegabytes),
            Within(given, MaxNesting, int.MaxValue) ?? ReadingLimits.Default.Nesting
        );

    private static int? Within(ParseResult given, Option<int?> flag, int most) =>
        given.GetValue(flag) is var value && (value < 1 || value > most)
            ? throw new UsageException($"{flag.Name} takes a number from 1 to {most}, not {value}")
            : value;
}
