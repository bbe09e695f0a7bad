using System.Text;
using Qplc.Language.Diagnostics;
using Qplc.Language.Formatting;
using Qplc.Language.Text;

namespace Qplc.Language.Printing;

/// <summary>Collects lines of QPL, up to the size of the largest program that can be read back.</summary>
internal sealed class CodeWriter(SourceText source)
{
    private readonly StringBuilder text = new();
    private readonly int maxMegabytes = source.Limits.Megabytes ?? ReadingLimits.ProgramMegabytes;

    public void Line(string line)
    {
        text.Append(line).Append('\n');

        // A block that many arms share is printed in each, so the text can be exponentially long.
        if (text.Length >> 20 >= maxMegabytes)
            throw LanguageErrors.CoreTextTooLarge(new(source, 0, 0), maxMegabytes).ToException();
    }

    public void Block(string header, Action writeBody)
    {
        Line($"{header} {{");
        writeBody();
        Line("}");
    }

    /// <summary>The lines, indented in the standard style.</summary>
    public string Format()
    {
        var limits = source.Limits with { Nesting = int.MaxValue };
        return Formatter.Format(new(source.Name, text.ToString()) { Limits = limits });
    }
}
