using System.Text;
using System.Text.RegularExpressions;
using Qplc.Language.Text;

namespace Qplc.Language.Layouts;

/// <summary>
/// Picks a header's entries out of the comments that follow its title. People add notes there, and
/// editors change the indentation, and neither may cost an entry.
/// </summary>
internal static partial class HeaderLines
{
    /// <summary>
    /// The entries as a text of their own. Everything else is blanked and not removed, so that
    /// errors have the file's lines and columns.
    /// </summary>
    /// <param name="titleEnd">The offset of the end of the title's line.</param>
    public static SourceText ExtractEntries(SourceText file, int titleEnd)
    {
        StringBuilder text = new();
        var linesWritten = 1;
        var followsEntry = true;
        var comment = NextComment().Match(file.Text, titleEnd);
        for (; comment.Success; comment = comment.NextMatch())
        {
            var words = comment.Groups["words"];
            if (!words.Success)
                continue;
            if (TitleStart().IsMatch(words.Value))
                break;

            // An indented line may go on with the entry above it, or with a note.
            var continuesEntry = followsEntry && Indent().IsMatch(words.Value);
            followsEntry = continuesEntry || EntryStart().IsMatch(words.Value);
            if (!followsEntry)
                continue;

            var line = file.LineAt(words.Index);
            var column = file.ColumnAt(words.Index) - 1;
            text.Append('\n', line - linesWritten);
            text.Append(' ', column).Append(words.Value);
            linesWritten = line;
        }

        if (text.Length == 0)
            text.Append('\n', file.LineAt(titleEnd));
        return new(file.Name, text.ToString()) { Limits = file.Limits };
    }

    /// <summary>A line comment or a block comment, with only white space before it.</summary>
    [GeneratedRegex(@"\G\s*(?://+(?<words>[^\r\n]*)|/\*(?s:.*?)\*/)")]
    private static partial Regex NextComment();

    [GeneratedRegex(@"^[ \t]*qplc[ \t]+layout[ \t]+\d")]
    private static partial Regex TitleStart();

    /// <summary>An editor may have turned the spaces into a tab.</summary>
    [GeneratedRegex(@"^(?:   | *\t)")]
    private static partial Regex Indent();

    /// <summary>Enough of an entry to tell it from a sentence, whatever its indentation.</summary>
    [GeneratedRegex(
        """
            ^\s*(?:
                (?: bits\s+\d+ | bound\s+\d+ | unrolled
                  | target\s+[\w-]+ | first\s+resets\s+omitted )
                \s* (?: $ | // | /\* )
              | input\s+\S+\s*=\s*q\s*\[
              | output\s+[^\s=]+\s*=
              | (?: abort | overflow ) \s*=\s* \w+\s*\[
              | logic\s*\[\s*\d+\s*\]\s*=
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex EntryStart();
}
