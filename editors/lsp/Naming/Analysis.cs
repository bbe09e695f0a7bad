using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language;
using Qplc.Language.Symbols;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Reading;

namespace Qplc.Lsp.Naming;

/// <summary>A document and its imports, with their braces balanced and their names resolved.</summary>
internal sealed class Analysis
{
    /// <summary>Stands for the word that is about to be typed.</summary>
    private const string Placeholder = "x_ ";

    private readonly Globals globals;
    private readonly SymbolIndex index;

    /// <param name="cursor">The place whose surroundings are wanted, if any.</param>
    public Analysis(Workspace workspace, Document document, Position? cursor = null)
    {
        File = new(workspace.SourceOf(document, BraceBalancer.Balance));
        List<SourceSpan> watched = [];
        if (cursor is not null)
        {
            Offset = File.Source.OffsetOf(cursor);
            Word = File.WordAt(Offset);
            watched = WordsAround(Word?.Span.Start ?? Offset);
        }

        globals = Frontend.Index(File.Source, watched.ToHashSet());
        index = globals.Index!;
        Surroundings = watched.Select(index.SurroundingsOf).FirstOrDefault(found => found is not null);
        Names = new(globals, Surroundings?.Procedures ?? index.Scope?.Procedures ?? []);
    }

    public ParsedFile File { get; }

    /// <summary>The cursor's offset in <see cref="File"/>.</summary>
    public int Offset { get; }

    /// <summary>The word at the cursor.</summary>
    public Token? Word { get; }

    /// <summary>What can be used at the cursor. Null outside the statements of a body.</summary>
    public Surroundings? Surroundings { get; }

    public GlobalNames Names { get; }

    public bool ImportsStandardLibrary => globals.ImportsStandardLibrary;

    public int ErrorCount => globals.Reporter.ErrorCount;

    /// <summary>What the word at the cursor names.</summary>
    public Mention? Mention
    {
        get
        {
            if (Word is not { } word)
                return null;
            return new NameResolver(File, index, Names).Resolve(word);
        }
    }

    /// <summary>Analyses a document as if a word had been started at the cursor.</summary>
    public static Analysis WhileTyping(Workspace workspace, Document document, Position cursor)
    {
        ParsedFile file = new(workspace.SourceOf(document));
        var offset = file.Source.OffsetOf(cursor);
        if (file.WordAt(offset) is null)
            document = document with { Text = document.Text.Insert(offset, Placeholder) };
        return new(workspace, document, cursor);
    }

    /// <summary>Each word with one of some spellings, in this file and in those that it imports.</summary>
    public IEnumerable<(Token Word, Mention? Mention)> WordsSpelled(params string[] spellings)
    {
        foreach (var file in Files())
        {
            NameResolver resolver = new(file, index, Names);
            var words = file.Tokens.Where(token => spellings.Contains(token.Text));

            // An import ignores the file's statements, so only its own analysis knows their names.
            if (file != File)
                words = words.Where(word => file.DeclarationsAround(word.Span.Start).Any());

            foreach (var word in words)
                yield return (word, resolver.Resolve(word));
        }
    }

    /// <summary>An imported file that mentions no name can still declare types, which the tables know.</summary>
    private IEnumerable<ParsedFile> Files()
    {
        var mentioned = index.Mentions.Keys.Select(span => span.Source);
        var declaring = Names.Types.Select(type => type.Symbol.Declaration.Source);
        var imported = mentioned.Union(declaring).OfType<SourceText>().Except([File.Source]);
        return imported.Select(source => new ParsedFile(source)).Prepend(File);
    }

    /// <summary>The word, and then the head of its statement, in case the binder does not reach the word.</summary>
    private List<SourceSpan> WordsAround(int offset)
    {
        SourceSpan?[] words = [Word?.Span, File.ItemAround(offset)?.Item.Head.Span];
        return [.. words.OfType<SourceSpan>()];
    }
}
