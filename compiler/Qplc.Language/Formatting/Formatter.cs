using System.Text;
using Qplc.Language.Diagnostics;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Formatting;

/// <summary>
/// Lays a program out in one style. Only white space changes, so no meaning and no comment can be lost. The writer's line
/// breaks stay, except that a block of several lines has its <c>{</c> at the end of a line and its <c>}</c> at the start of one.
/// </summary>
internal sealed class Formatter
{
    private readonly SourceText source;
    private readonly List<Token> pieces;

    // For each piece, how many line ends go before it: 2 leaves an empty line.
    private readonly int[] breaks;

    private Formatter(SourceText source)
    {
        this.source = source;
        pieces = [.. new Tokeniser(source, ProgramGrammar.SyntaxError).Pieces(0)];
        breaks = new int[pieces.Count + 1];
    }

    /// <summary>Throws a <see cref="DiagnosticException"/> for syntax errors. Other errors do not matter.</summary>
    public static string Format(SourceText source)
    {
        Reporter reporter = new();
        reporter.Run(() => ProgramGrammar.ParseProgram(source, reporter));
        if (reporter.Faults > 0)
            throw new DiagnosticException(reporter.Errors);

        Formatter formatter = new(source);
        formatter.KeepBreaks();
        formatter.OpenLongBlocks();
        return formatter.Write();
    }

    private void KeepBreaks()
    {
        for (var i = 1; i < pieces.Count; i++)
        {
            var (last, next) = (pieces[i - 1], pieces[i]);
            var written = source.Text.AsSpan(last.Span.End..next.Span.Start).Count('\n');
            var most =
                next.Text is "{" or ";" or "," && !Tokeniser.IsComment(last) ? 0
                : last.Text == "{" || next.Text == "}" ? 1
                : 2;
            breaks[i] = Math.Min(written, most);
        }
    }

    private void OpenLongBlocks()
    {
        Stack<int> open = [];
        var lastBreak = 0;
        for (var i = 0; i < pieces.Count; i++)
        {
            if (breaks[i] > 0)
                lastBreak = i;
            if (pieces[i].Text == "{")
                open.Push(i);
            if (pieces[i].Text != "}" || open.Pop() is var opener && lastBreak <= opener)
                continue;

            // A comment may stay beside the brace.
            var first = opener + 1;
            while (breaks[first] == 0 && Tokeniser.IsComment(pieces[first]))
                first++;
            breaks[first] = Math.Max(breaks[first], 1);
            breaks[i] = 1;
            if (i + 1 < pieces.Count && pieces[i + 1].Text == "else")
                breaks[i + 1] = 0;
        }
    }

    private string Write()
    {
        StringBuilder text = new();
        var (spacing, indentation) = (new Spacing(), new Indentation());
        var (lineStart, next) = (0, 0);
        for (var i = 0; i < pieces.Count; i++)
        {
            var (piece, isComment) = (pieces[i], Tokeniser.IsComment(pieces[i]));
            next = NextToken(Math.Max(next, i));
            if (breaks[i] > 0)
            {
                lineStart = text.Append('\n', breaks[i]).Length;
                text.Append(
                    ' ',
                    indentation.Before(spacing.Last, next < pieces.Count ? pieces[next].Text : "", isComment)
                );
            }
            else if (
                i > 0
                && (isComment || Tokeniser.IsComment(pieces[i - 1]) || spacing.IsWantedBefore(piece.Text))
            )
            {
                text.Append(' ');
            }

            var spelling = Spelling(piece);
            if (spelling.LastIndexOf('\n') is >= 0 and var end)
                lineStart = text.Length + end + 1;
            text.Append(spelling);
            if (isComment)
                continue;
            var endsLine = breaks.AsSpan((i + 1)..(NextToken(i + 1) + 1)).ContainsAnyExcept(0);
            indentation.Pass(spacing.Last, piece.Text, text.Length - lineStart, endsLine);
            spacing.Pass(piece.Text);
        }

        return pieces.Count == 0 ? "" : text.Append('\n').ToString();
    }

    private int NextToken(int from)
    {
        while (from < pieces.Count && Tokeniser.IsComment(pieces[from]))
            from++;
        return from;
    }

    /// <summary>Comments and file names keep their own characters, where code gets the plain ones.</summary>
    private string Spelling(Token piece)
    {
        var (start, length) = (piece.Span.Start, piece.Span.Length);
        if (Tokeniser.IsComment(piece))
            return source
                .Original.Substring(start, length)
                .Replace("\r\n", "\n")
                .Replace('\r', '\n')
                .TrimEnd();
        return piece.Text[0] == '"' ? $"\"{source.Original.AsSpan(start + 1, length - 2)}\"" : piece.Text;
    }
}
