using System.Collections.Concurrent;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language;
using Qplc.Language.Diagnostics;
using Qplc.Language.Formatting;
using Qplc.Language.Support;
using Qplc.Language.Symbols;

namespace Qplc.Lsp;

/// <summary>
/// Keeps the open documents, and answers the editor's requests about them. Each request runs the
/// front end afresh, on a large stack of its own. Imports are read from the disk.
/// </summary>
/// <param name="publish">Sends a document's diagnostics to the editor.</param>
internal sealed class Workspace(Action<PublishDiagnosticsParams> publish)
{
    private readonly ConcurrentDictionary<DocumentUri, Document> documents = [];

    /// <summary>Opens a document, or replaces its text.</summary>
    public void Update(DocumentUri uri, string text)
    {
        Document document = new(uri, text);
        documents[uri] = document;
        Check(document);
    }

    public void Close(DocumentUri uri)
    {
        documents.TryRemove(uri, out _);
        publish(new() { Uri = uri, Diagnostics = new() });
    }

    /// <summary>Called when a file is saved, since any open document may import it.</summary>
    public void CheckAll()
    {
        foreach (var document in documents.Values)
            Check(document);
    }

    public Hover? Hover(TextDocumentPositionParams request)
    {
        if (!documents.TryGetValue(request.TextDocument.Uri, out var document))
            return null;
        if (Inspect(document, request.Position) is not { } word)
            return null;

        MarkupContent content = new() { Kind = MarkupKind.Markdown, Value = HoverText.ToMarkdown(word) };
        return new() { Contents = new(content), Range = Document.RangeOf(word.Span) };
    }

    public LocationOrLocationLinks? FindDefinition(TextDocumentPositionParams request)
    {
        if (!documents.TryGetValue(request.TextDocument.Uri, out var document))
            return null;
        if (Inspect(document, request.Position) is not { } word)
            return null;
        if (document.LocationOf(word.Definition) is not { } location)
            return null;
        return new(location);
    }

    public TextEditContainer? Format(DocumentUri uri)
    {
        if (!documents.TryGetValue(uri, out var document))
            return null;

        try
        {
            var formatted = DeepStack.Continue(Formatter.Format, document.Source);
            if (formatted == document.Source.Original)
                return new();
            return new(new TextEdit { Range = document.WholeRange, NewText = formatted });
        }
        catch (DiagnosticException)
        {
            // The editor already shows the syntax errors.
            return null;
        }
    }

    private static HoverResult? Inspect(Document document, Position position) =>
        DeepStack.Continue(Frontend.Inspect, document.Source, document.OffsetOf(position));

    private void Check(Document document)
    {
        var errors = DeepStack.Continue(() => Frontend.Diagnose(document.Source));
        DiagnosticConverter converter = new(document);
        publish(new() { Uri = document.Uri, Diagnostics = new(errors.Select(converter.Convert)) });
    }
}
