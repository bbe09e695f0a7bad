using System.Diagnostics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Sprache;

namespace Qplc.Language.Parsing;

/// <summary>Where a list of items stands, which decides what ends it.</summary>
internal enum ItemListKind
{
    /// <summary>Only the end of the text ends it.</summary>
    File,

    /// <summary>A <c>}</c> ends it too.</summary>
    Block,

    /// <summary>So do a <c>|</c>, and a declaration that only the top level can hold.</summary>
    Arm,
}

/// <summary>
/// Parses lists of items, and recovers from syntax errors in panic mode: it reports the error,
/// skips to where the next item probably starts, and leaves a <see cref="BrokenItem"/>.
/// </summary>
/// <param name="extents">Is filled in, if it is given.</param>
internal sealed class ItemListParser(TokenParsers tokens, ErrorReporter reporter, SyntaxExtents? extents)
{
    private readonly SourceText source = tokens.Source;
    private readonly Tokeniser tokeniser = tokens.Tokeniser;
    private readonly Parser<Token> semicolon = tokens.Symbol(";");
    private int lastErrorOffset = -1;

    /// <summary>Items with <c>;</c> between them. It may trail, and is optional after <c>}</c>.</summary>
    public Parser<ImmutableArray<Item>> Items(Parser<Item> item, ItemListKind kind) =>
        input =>
        {
            var start = input.Position;
            var items = ImmutableArray.CreateBuilder<Item>();
            while (!EndsList(tokeniser.SkipTrivia(input.Position), kind))
            {
                var parsed = ParseOrSkipItem(item, kind, input);
                items.Add(parsed.Item);
                extents?.Items.Add(
                    new(parsed.Item, SpanBetween(tokeniser.SkipTrivia(input.Position), parsed.End))
                );
                input = parsed.Remainder;
            }

            var list = items.DrainToImmutable();
            if (kind != ItemListKind.File)
                extents?.Blocks.Add(new(list, SpanBetween(start, input.Position)));
            return Result.Success(list, input);
        };

    private static bool MayDeclareNames(List<Token> item)
    {
        // A block or an arm may hold a procedure.
        var mayHoldProcedure = item.Exists(token => token.Text is "proc" or "{" or "|");
        return mayHoldProcedure || Keywords.IsTopLevelOnly(item[0].Text);
    }

    private static bool FollowsEndOfItem(Token token, Token previous)
    {
        if (previous.Text == "}")
            return token.Text is not ("else" or "do" or ";");
        return previous.Text == ";";
    }

    private static bool StartsUnindentedDeclaration(Token token) =>
        (token.Text == "proc" || Keywords.IsTopLevelOnly(token.Text)) && token.Span.Column == 1;

    private SourceSpan SpanBetween(int start, int end) => new(source, start, end - start);

    private bool EndsList(int at, ItemListKind kind)
    {
        if (HasCloserAt(at, kind))
            return true;
        if (kind != ItemListKind.Arm)
            return false;

        var word = source.Text.AsSpan(at..tokeniser.WordEnd(at));
        return Keywords.IsTopLevelOnly(word);
    }

    private bool HasCloserAt(int at, ItemListKind kind)
    {
        if (at == source.Text.Length)
            return true;
        return kind switch
        {
            ItemListKind.File => false,
            ItemListKind.Block => source.Text[at] == '}',
            ItemListKind.Arm => source.Text[at] is '}' or '|',
            _ => throw new UnreachableException(),
        };
    }

    private ParsedItem ParseOrSkipItem(Parser<Item> item, ItemListKind kind, IInput input)
    {
        var result = item(input);
        if (result.WasSuccessful && PassSeparator(result.Remainder, kind) is { } remainder)
            return new(result.Value, result.Remainder.Position, remainder);
        return SkipBrokenItem(tokeniser.SkipTrivia(input.Position), kind);
    }

    /// <summary>Where the next item starts, or null if only a prefix of this item has parsed.</summary>
    private IInput? PassSeparator(IInput itemEnd, ItemListKind kind)
    {
        var end = itemEnd.Position;
        var next = tokeniser.SkipTrivia(end);

        // An optional part of the item got further than this before it failed.
        if (tokens.FailureOffset > next)
            return null;

        var separator = semicolon(itemEnd);
        if (separator.WasSuccessful)
            return separator.Remainder;
        if (HasCloserAt(next, kind))
            return itemEnd;
        if (source.Text[end - 1] is ';' or '}')
            return tokens.ResumeAt(end);
        if (!LooksLikeMissingSemicolon(end, next))
            return null;

        SourceSpan lastCharacter = new(source, end - 1, 1);
        Report(LanguageErrors.MissingSemicolon(tokeniser.TokenAt(next), lastCharacter));
        return tokens.ResumeAt(next);
    }

    private bool LooksLikeMissingSemicolon(int end, int next)
    {
        var isOnLaterLine = source.LineAt(next) != source.LineAt(end);
        var couldStartItem = tokeniser.HasWordAt(next) || source.Text[next] == '(';
        return isOnLaterLine && couldStartItem;
    }

    private ParsedItem SkipBrokenItem(int start, ItemListKind kind)
    {
        // An inner block has already met the end of the text, so there is nothing more to say.
        if (lastErrorOffset == source.Text.Length)
        {
            BrokenItem empty = new(tokeniser.TokenBetween(start, start), []);
            return new(empty, source.Text.Length, tokens.ResumeAt(source.Text.Length));
        }

        var skipped = TokensOfBrokenItem(start, kind);
        Report(SyntaxHints.AddTo(tokens.SyntaxError(), skipped, tokens.ExpectsName));
        if (MayDeclareNames(skipped))
            skipped.ForEach(reporter.SuppressUnknownName);

        var words = skipped.Where(token => tokeniser.HasWordAt(token.Span.Start));
        BrokenItem broken = new(skipped[0], [.. words]);
        var end = skipped[^1].Span.End;
        return new(broken, end, tokens.ResumeAt(end));
    }

    /// <summary>The item runs through the error, and on to where another item could start.</summary>
    private List<Token> TokensOfBrokenItem(int start, ItemListKind kind)
    {
        List<Token> item = [];
        var openBraces = 0;
        var hasBareArms = false;
        foreach (var token in tokeniser.Tokens(start))
        {
            var mayStop = item.Count > 0 && openBraces <= 0 && token.Span.Start >= tokens.FailureOffset;
            if (mayStop && IsSynchronisationPoint(token, item[^1], kind, hasBareArms))
                break;

            var isInCase = item is [{ Text: "case" }, ..];
            if (isInCase && openBraces == 0 && token.Text is "->" or "→")
                hasBareArms = true;
            openBraces += token.BraceDelta;
            item.Add(token);
        }

        return item;
    }

    /// <summary>Whether parsing should resume at a token.</summary>
    /// <param name="hasBareArms">
    /// Whether the broken item is a <c>case</c> without braces, which <c>;</c> and <c>|</c> do not end.
    /// </param>
    private bool IsSynchronisationPoint(Token token, Token previous, ItemListKind kind, bool hasBareArms)
    {
        if (StartsUnindentedDeclaration(token))
            return true;
        if (token.Text == "}" && kind != ItemListKind.File)
            return true;
        if (hasBareArms)
            return false;

        var isPastError = token.Span.Start > tokens.FailureOffset;
        return EndsList(token.Span.Start, kind) || (isPastError && FollowsEndOfItem(token, previous));
    }

    private void Report(Diagnostic error)
    {
        // Each block that is open around an error fails at the same token.
        if (error.Span.Start != lastErrorOffset)
            reporter.Report(error);
        lastErrorOffset = error.Span.Start;
    }

    private readonly record struct ParsedItem(Item Item, int End, IInput Remainder);
}
