namespace Qplc.Language.Text;

/// <summary>
/// A range of characters in a file. The default span belongs to no file: it marks generated code
/// and built-in names, and its line and column are 0.
/// </summary>
internal readonly record struct SourceSpan(SourceText? Source, int Start, int Length)
{
    public int End => Start + Length;

    public int Line => Source?.LineAt(Start) ?? 0;

    public int Column => Source?.ColumnAt(Start) ?? 0;
}
