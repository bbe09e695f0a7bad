using Qplc.Language.Text;

namespace Qplc.Api;

/// <summary>A stretch of a file. Lines and columns count from 1, and are 0 when there is no file.</summary>
public sealed class QplSpan
{
    private readonly SourceSpan span;

    internal QplSpan(SourceSpan span) => this.span = span;

    /// <summary>The file, or null when it is about no place.</summary>
    public string? File => span.Source?.Name;

    /// <summary>The first line.</summary>
    public int Line => span.Line;

    /// <summary>The first column.</summary>
    public int Column => span.Column;

    /// <summary>The last line.</summary>
    public int EndLine => End.Line;

    /// <summary>The column just after the stretch.</summary>
    public int EndColumn => End.Column;

    private SourceSpan End => span with { Start = span.End };
}
