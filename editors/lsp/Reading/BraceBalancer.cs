using System.Text;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lexing;
using Qplc.Language.Text;

namespace Qplc.Lsp.Reading;

/// <summary>
/// Guesses from the indentation which braces are missing or surplus. The binder gives up on a text
/// whose braces do not balance, and a text that is being typed is often like that. Every token
/// keeps its line and column: a missing brace goes after the last token of a line, and a surplus one
/// becomes a space.
/// </summary>
internal sealed class BraceBalancer
{
    private readonly SourceText source;
    private readonly StringBuilder balanced = new();

    /// <summary>For each open brace, the indentation of the statement that it belongs to.</summary>
    private readonly Stack<int> open = [];

    /// <summary>How many more opening than closing braces are still to be explained.</summary>
    private int excess;
    private int statementIndent;
    private int copiedUpTo;

    private BraceBalancer(SourceText source) => this.source = source;

    public static string Balance(string text)
    {
        SourceText source = new("", text);
        try
        {
            return new BraceBalancer(source).Balance([.. new Tokeniser(source).Tokens()]);
        }
        catch (DiagnosticException)
        {
            // The tokeniser refuses only a comment that is never closed.
            return Balance(text + " */");
        }
    }

    private string Balance(List<Token> tokens)
    {
        excess = tokens.Sum(token => token.BraceDelta);
        if (excess == 0)
            return source.Original;

        Token? previous = null;
        foreach (var token in tokens)
        {
            var startsLine = previous?.Span.Line != token.Span.Line;
            if (startsLine)
                CloseBlocksBefore(token);
            if (previous?.Text is null or ";" or "{" or "}" or "->")
                statementIndent = Math.Min(IndentOf(token), IndentAfter(previous, token));
            Copy(token, startsLine);
            previous = token;
        }

        balanced.Append('}', Math.Max(excess, 0));
        return balanced.Append(source.Original.AsSpan(copiedUpTo)).ToString();
    }

    /// <summary>An arrow starts an arm's statements, but it may also continue a procedure's header.</summary>
    private int IndentAfter(Token? previous, Token token)
    {
        if (previous?.Text == "->")
            return statementIndent;
        return IndentOf(token);
    }

    private int IndentOf(Token token)
    {
        var line = source.Line(token.Span.Line);
        return line.Length - line.AsSpan().TrimStart().Length;
    }

    private void CloseBlocksBefore(Token first)
    {
        // A closing brace stands under its own statement, and anything else in a block further in.
        var indent = IndentOf(first);
        if (first.Text == "}")
            indent++;

        while (excess > 0 && open.TryPeek(out var innermost) && indent <= innermost)
        {
            balanced.Append('}');
            open.Pop();
            excess--;
        }
    }

    private void Copy(Token token, bool startsLine)
    {
        balanced.Append(source.Original.AsSpan(copiedUpTo..token.Span.End));
        copiedUpTo = token.Span.End;
        if (token.Text == "{")
            open.Push(statementIndent);
        if (token.Text != "}")
            return;

        if (IsSurplus(token, startsLine))
        {
            balanced[^1] = ' ';
            excess++;
            return;
        }

        open.Pop();
    }

    private bool IsSurplus(Token closer, bool startsLine)
    {
        if (!open.TryPeek(out var innermost))
            return true;
        return excess < 0 && startsLine && IndentOf(closer) > innermost;
    }
}
