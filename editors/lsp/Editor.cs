using System.Collections.Concurrent;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language;
using Qplc.Language.Binding;
using Qplc.Language.Diagnostics;
using Qplc.Language.Formatting;
using Qplc.Language.Support;

namespace Qplc.Lsp;

/// <summary>The texts that are open in the editor, and the answers to its questions about them. Imports are read from the disk.</summary>
internal sealed class Editor(Action<PublishDiagnosticsParams> publish)
{
    private const int MaxLiveShown = 30;

    private readonly ConcurrentDictionary<DocumentUri, Document> documents = [];

    public void Change(DocumentUri uri, string text) => Check(documents[uri] = new(uri, text));

    public void Close(DocumentUri uri)
    {
        documents.TryRemove(uri, out _);
        publish(new() { Uri = uri, Diagnostics = new() });
    }

    /// <summary>A file that was saved may be one that the others import.</summary>
    public void CheckAll()
    {
        foreach (var document in documents.Values)
            Check(document);
    }

    public Hover? Hover(TextDocumentPositionParams place)
    {
        if (Inspect(place) is not var (_, insight))
            return null;

        var declaration = insight.Description is null ? "" : $"```qpl\n{insight.Description}\n```\n\n";
        var live = insight.Live switch
        {
            null => "",
            [] => "No variable is live here.",
            { } names =>
                $"Live here: {string.Join(", ", names.Take(MaxLiveShown).Select(name => $"`{name}`"))}"
                    + (names.Length > MaxLiveShown ? $" and {names.Length - MaxLiveShown} more" : ""),
        };
        MarkupContent content = new() { Kind = MarkupKind.Markdown, Value = (declaration + live).TrimEnd() };
        return new() { Contents = new(content), Range = Document.RangeOf(insight.Span) };
    }

    public LocationOrLocationLinks? Definition(TextDocumentPositionParams place) =>
        Inspect(place) is var (document, insight) && document.Locate(insight.Definition) is { } location
            ? new(location)
            : null;

    public TextEditContainer? Format(DocumentUri uri)
    {
        if (!documents.TryGetValue(uri, out var document))
            return null;
        try
        {
            var source = document.Source;
            var formatted = DeepStack.Continue(Formatter.Format, source);
            TextEdit whole = new()
            {
                Range = Document.RangeOf(new(source, 0, source.Text.Length)),
                NewText = formatted,
            };
            return formatted == source.Original ? new() : new(whole);
        }
        catch (DiagnosticException)
        {
            // The syntax errors are already on show.
            return null;
        }
    }

    private void Check(Document document)
    {
        var errors = DeepStack.Continue(Frontend.Diagnose, document.Source);
        publish(new() { Uri = document.Uri, Diagnostics = new(errors.Select(document.Translate)) });
    }

    private (Document Document, HoverResult Insight)? Inspect(TextDocumentPositionParams place) =>
        documents.TryGetValue(place.TextDocument.Uri, out var document)
        && DeepStack.Continue(Frontend.Inspect, document.Source, document.OffsetOf(place.Position))
            is { } insight
            ? (document, insight)
            : null;
}
