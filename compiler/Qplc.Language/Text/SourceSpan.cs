namespace Qplc.Language.Text;

/// <summary>A stretch of a file. The default span belongs to no file, and marks generated code.</summary>
internal readonly record struct SourceSpan(SourceText? Source, int Start, int Length)
{
    public int End => Start + Length;

    public int Line => Source?.LineAt(Start) ?? 0;

    public int Column => Source?.ColumnAt(Start) ?? 0;
}
