using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Syntax;

/// <summary>Reads sequences of items, and finds its feet again after one that does not parse.</summary>
internal sealed class Recovery(Lexer lexer, SourceText source, Reporter reporter)
{
    private readonly Parser<Token> semicolon = lexer.Symbol(";");
    private int lastMistake = -1;

    /// <summary>
    /// Items with <c>;</c> between them, which may be left out after <c>}</c> and may trail. They run up to one of
    /// <paramref name="closers"/>, or to the end of the text.
    /// </summary>
    public Parser<ImmutableArray<Item>> Separated(Parser<Item> item, string closers) =>
        input =>
        {
            var items = ImmutableArray.CreateBuilder<Item>();
            while (lexer.Tokeniser.Skip(input.Position) is var start && !Closes(start, closers))
            {
                var parsed = item(input);
                var next = parsed.WasSuccessful ? Pass(parsed.Remainder, closers) : null;
                items.Add(next is null ? Skip(start, closers, out next) : parsed.Value);
                input = next;
            }

            return Result.Success(items.DrainToImmutable(), input);
        };

    /// <summary>Arms without braces also end at a declaration that only the top level can hold.</summary>
    private bool Closes(int at, string closers) =>
        at == source.Text.Length
        || closers.Contains(source.Text[at])
        || (
            closers.Contains('|')
            && ProgramGrammar.IsTopLevelOnly(source.Text.AsSpan(at..lexer.Tokeniser.WordEnd(at)))
        );

    /// <summary>Where the next item starts, or null when this one parsed only in part.</summary>
    private IInput? Pass(IInput end, string closers)
    {
        var next = lexer.Tokeniser.Skip(end.Position);
        if (lexer.Furthest > next)
            return null;
        if (semicolon(end) is { WasSuccessful: true } separator)
            return separator.Remainder;
        if (next == source.Text.Length || closers.Contains(source.Text[next]))
            return end;
        if (source.Text[end.Position - 1] is ';' or '}')
            return lexer.Resume(end.Position);
        if (
            source.LineAt(next) == source.LineAt(end.Position)
            || (lexer.Tokeniser.WordEnd(next) == next && source.Text[next] != '(')
        )
            return null;

        var found = lexer.Tokeniser.Between(next, lexer.Tokeniser.TokenEnd(next));
        Report(
            lexer.Mistake() with
            {
                Message = $"expected ';' before '{found.Text}'",
                Notes = [new(new(source, end.Position - 1, 1), "the statement before it ends here")],
                Help = "add ';' at the end of that line",
            }
        );
        return lexer.Resume(next);
    }

    private void Report(Diagnostic mistake)
    {
        // Every block that is open around a mistake meets it again.
        if (mistake.Span.Start != lastMistake)
            reporter.Report(mistake);
        lastMistake = mistake.Span.Start;
    }

    /// <summary>Reports the mistake in the item at <paramref name="start"/>, and passes the rest of the item.</summary>
    private BrokenItem Skip(int start, string closers, out IInput next)
    {
        if (lastMistake == source.Text.Length)
        {
            next = lexer.Resume(lastMistake);
            return new(lexer.Tokeniser.Between(start, start), []);
        }

        var tokens = Rest(start, closers);
        Report(Slips.Explain(lexer.Mistake(), tokens));
        next = lexer.Resume(tokens[^1].Span.End);
        if (
            ProgramGrammar.IsTopLevelOnly(tokens[0].Text)
            || tokens.Exists(token => token.Text is "proc" or "{" or "|")
        )
            tokens.ForEach(reporter.Excuse);
        return new(
            tokens[0],
            [.. tokens.Where(token => lexer.Tokeniser.WordEnd(token.Span.Start) > token.Span.Start)]
        );
    }

    /// <summary>The tokens of an item, through the mistake and on to the first place where another item could start.</summary>
    private List<Token> Rest(int start, string closers)
    {
        List<Token> tokens = [];
        var (depth, hasOpenArms) = (0, false);
        foreach (var token in lexer.Tokeniser.Tokens(start))
        {
            if (tokens.Count > 0 && depth <= 0 && token.Span.Start >= lexer.Furthest)
            {
                var isPast = token.Span.Start > lexer.Furthest && !hasOpenArms;
                var follows =
                    tokens[^1].Text == ";" || (tokens[^1].Text == "}" && token.Text is not ("else" or ";"));
                var startsItem =
                    (token.Text == "proc" || ProgramGrammar.IsTopLevelOnly(token.Text))
                    && token.Span.Column == 1;
                var isClosed = token.Text == "}" || (Closes(token.Span.Start, closers) && !hasOpenArms);
                if ((isPast && follows) || startsItem || (isClosed && closers.Length > 0))
                    break;
            }

            hasOpenArms |= depth == 0 && tokens is [{ Text: "case" }, ..] && token.Text is "->" or "→";
            depth +=
                token.Text == "{" ? 1
                : token.Text == "}" ? -1
                : 0;
            tokens.Add(token);
        }

        return tokens;
    }
}
