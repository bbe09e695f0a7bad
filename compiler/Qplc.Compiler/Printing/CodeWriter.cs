using System.Text;
using Qplc.Language.Text;

namespace Qplc.Compiler.Printing;

/// <summary>Writes indented lines, each with a comment that names its line of the source.</summary>
/// <param name="mainSource">A line of any other file is given with that file's name.</param>
internal sealed class CodeWriter(SourceText mainSource)
{
    private const int IndentWidth = 2;
    private const int CommentColumn = 31;

    private int lineStart;

    public StringBuilder Text { get; } = new();

    public void WriteLine(int depth, string code, SourceSpan span = default)
    {
        BeginLine(depth).Append(code);
        EndLine(span);
    }

    /// <summary>Lets a caller append a line in pieces, without making a string of it first.</summary>
    public StringBuilder BeginLine(int depth)
    {
        lineStart = Text.Length;
        return Text.Append(' ', IndentWidth * depth);
    }

    public void EndLine(SourceSpan span)
    {
        if (span.Source is { } source)
        {
            var padding = Math.Max(0, lineStart + CommentColumn - Text.Length);
            Text.Append(' ', padding).Append(" // line ").Append(span.Line);
            if (source != mainSource)
                Text.Append(" of ").Append(SafeFileName(source));
        }

        Text.Append('\n');
    }

    /// <summary>A file's name is the user's text, and must not be able to end the comment.</summary>
    private static string SafeFileName(SourceText source)
    {
        var name = System.IO.Path.GetFileName(source.Name);
        return string.Concat(name.Where(IsSafe));
    }

    private static bool IsSafe(char c) => char.IsLetterOrDigit(c) || c is '.' or '-' or '_';
}
