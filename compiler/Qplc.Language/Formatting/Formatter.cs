using System.Text;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lexing;
using Qplc.Language.Parsing;
using Qplc.Language.Text;

namespace Qplc.Language.Formatting;

/// <summary>
/// Formats a program in the one standard style. It works on the tokens and changes only the white
/// space between them, so it cannot lose a comment or change the meaning.
/// </summary>
internal sealed class Formatter
{
    private readonly SourceText source;

    // The comments are among these.
    private readonly List<Token> tokens;
    private readonly TokenRoles roles;
    private readonly LineBreaks breaks;
    private readonly Spacing spacing = new();
    private readonly Indentation indentation = new();
    private readonly StringBuilder output = new();
    private int lineStart;

    private Formatter(SourceText source, TokenRoles roles)
    {
        this.source = source;
        this.roles = roles;
        tokens = [.. new Tokeniser(source).TokensAndComments()];
        breaks = new(source, tokens, roles);
    }

    /// <summary>Throws a <see cref="DiagnosticException"/> for syntax errors, but for no others.</summary>
    public static string Format(SourceText source)
    {
        ErrorReporter reporter = new();
        TokenRoles roles = new();
        reporter.Run(() => QplParser.ParseProgram(source, reporter, roles));
        if (reporter.HasErrors)
            throw new DiagnosticException(reporter.Errors);
        return new Formatter(source, roles).WriteAll();
    }

    private string WriteAll()
    {
        if (tokens.Count == 0)
            return "";

        var nextCode = SkipComments(0);
        for (var i = 0; i < tokens.Count; i++)
        {
            WriteWhiteSpaceBefore(i, nextCode);
            WriteToken(tokens[i]);
            if (tokens[i].IsComment)
                continue;

            nextCode = SkipComments(i + 1);
            var code = tokens[i].Text;
            var endsLine = breaks.AnyBetween(i, nextCode);
            indentation.Advance(spacing.Previous, code, output.Length - lineStart, endsLine);
            spacing.Advance(code, roles[tokens[i]]);
        }

        return output.Append('\n').ToString();
    }

    /// <param name="nextCode">The first token from here on that is no comment.</param>
    private void WriteWhiteSpaceBefore(int index, int nextCode)
    {
        if (breaks.Before(index) == 0)
        {
            if (NeedsSpaceBefore(index))
                output.Append(' ');
            return;
        }

        output.Append('\n', breaks.Before(index));
        lineStart = output.Length;

        // A comment is indented like the code that follows it.
        var code = tokens.ElementAtOrDefault(nextCode).Text ?? "";
        var column = indentation.ColumnOf(spacing.Previous, code, tokens[index].IsComment);
        output.Append(' ', column);
    }

    private bool NeedsSpaceBefore(int index)
    {
        if (index == 0)
            return false;

        var token = tokens[index];
        return token.IsComment
            || tokens[index - 1].IsComment
            || spacing.NeedsSpaceBefore(token.Text, roles[token]);
    }

    private void WriteToken(Token token)
    {
        var spelling = SpellingOf(token);
        var lastLineEnd = spelling.LastIndexOf('\n');
        if (lastLineEnd >= 0)
            lineStart = output.Length + lastLineEnd + 1;
        output.Append(spelling);
    }

    private int SkipComments(int index)
    {
        while (index < tokens.Count && tokens[index].IsComment)
            index++;
        return index;
    }

    /// <summary>Comments and file names keep their typeset characters, but code gets plain ones.</summary>
    private string SpellingOf(Token token)
    {
        var original = source.Original.AsSpan(token.Span.Start, token.Span.Length);
        if (token.IsComment)
        {
            var comment = original.TrimEnd().ToString();
            return comment.Replace("\r\n", "\n").Replace('\r', '\n');
        }

        if (token.Text[0] == '"')
            return $"\"{original[1..^1]}\"";
        return token.Text;
    }
}
