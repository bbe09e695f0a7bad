using Qplc.Language.Diagnostics;
using Qplc.Language.Lexing;
using Qplc.Language.Parsing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;

namespace Qplc.Lsp.Reading;

/// <summary>The tokens, items and blocks of one text, which can be looked up by their place.</summary>
internal sealed class ParsedFile
{
    private readonly Tokeniser tokeniser;
    private readonly List<Token> comments = [];
    private readonly List<int> tokenStarts;
    private readonly List<ItemExtent> declarations;

    public ParsedFile(SourceText source)
    {
        Source = source;
        tokeniser = new(source);
        SyntaxExtents extents = new();
        ErrorReporter reporter = new() { MaxErrors = int.MaxValue };
        reporter.Run(ReadTokens);
        reporter.Run(() => QplParser.ParseProgram(source, reporter, extents: extents));

        tokenStarts = Tokens.ConvertAll(token => token.Span.Start);
        Items = [.. extents.Items.OrderBy(item => item.Span.Start)];
        Blocks = [.. extents.Blocks.OrderBy(block => block.Span.Start)];
        declarations = Items.FindAll(extent => Declares(extent.Item));
    }

    public SourceText Source { get; }

    /// <summary>Without the comments.</summary>
    public List<Token> Tokens { get; } = [];

    /// <summary>Those at every depth, in the order in which they start.</summary>
    public List<ItemExtent> Items { get; }

    /// <summary>In the order in which they start.</summary>
    public List<BlockExtent> Blocks { get; }

    /// <summary>Whether an item is a declaration with a body or a definition, broken or not.</summary>
    public static bool Declares(Item item) =>
        item is (Declaration and not ImportDeclaration) or BrokenItem { IsDeclaration: true };

    public bool IsWord(Token token) => tokeniser.HasWordAt(token.Span.Start);

    /// <summary>How many tokens start before an offset, which is the position of the next one.</summary>
    public int CountBefore(int offset)
    {
        var position = tokenStarts.BinarySearch(offset);
        if (position < 0)
            return ~position;
        return position;
    }

    /// <summary>The text of the token at a position, or nothing beyond either end.</summary>
    public string TextAt(int position) => Tokens.ElementAtOrDefault(position).Text ?? "";

    public List<Token> TokensIn(SourceSpan span) => Tokens[CountBefore(span.Start)..CountBefore(span.End)];

    public string TextBetween(Token first, Token last) => Source.Text[first.Span.Start..last.Span.End];

    /// <summary>The word that a cursor is in, or at an end of.</summary>
    public Token? WordAt(int offset)
    {
        var next = CountBefore(offset);
        foreach (var token in Tokens.Take(Math.Max(next - 1, 0)..(next + 1)))
        {
            if (token.Span.Touches(offset) && IsWord(token))
                return token;
        }

        return null;
    }

    public bool IsInComment(int offset) =>
        comments.Exists(comment => comment.Span.Start < offset && offset <= LastOffsetIn(comment));

    /// <summary>The innermost.</summary>
    public ItemExtent? ItemAround(int offset) => Items.FindLast(item => Holds(item, offset));

    /// <summary>From the innermost outwards.</summary>
    public IEnumerable<ItemExtent> DeclarationsAround(int offset) =>
        declarations.Where(declaration => Holds(declaration, offset)).Reverse();

    private static bool Holds(ItemExtent item, int offset) =>
        item.Span.Start <= offset && offset < item.Span.End;

    /// <summary>What is typed at the end of a line comment is still in it.</summary>
    private static int LastOffsetIn(Token comment)
    {
        if (comment.Text.StartsWith("//", StringComparison.Ordinal))
            return comment.Span.End;
        return comment.Span.End - 1;
    }

    private void ReadTokens()
    {
        foreach (var token in tokeniser.TokensAndComments())
        {
            if (token.IsComment)
                comments.Add(token);
            else
                Tokens.Add(token);
        }
    }
}
