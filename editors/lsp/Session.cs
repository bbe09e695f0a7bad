using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Support;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Features;

namespace Qplc.Lsp;

/// <summary>
/// Keeps the workspace in step with the editor, and its diagnostics too. Each request runs the front
/// end afresh, on a large stack of its own.
/// </summary>
/// <param name="publish">Sends a document's diagnostics to the editor.</param>
internal sealed class Session(Action<PublishDiagnosticsParams> publish)
{
    // The protocol library delivers changes one at a time, but requests read this from other threads.
    private volatile Workspace workspace = new();

    public CostLens Costs { get; } = new();

    public void SetFolders(IEnumerable<DocumentUri> folders)
    {
        var onDisk = folders.Where(folder => folder.Scheme == "file");
        workspace = workspace with { Folders = [.. onDisk.Select(Document.NameOf)] };
    }

    /// <summary>Opens a document, or replaces its text.</summary>
    public void Update(DocumentUri uri, string text)
    {
        Document document = new(uri, text);
        workspace = workspace.With(document);
        Check(document);
        CheckImporters(changed: uri);
    }

    public void Close(DocumentUri uri)
    {
        workspace = workspace.Without(uri);
        Costs.Forget(uri);
        publish(new() { Uri = uri, Diagnostics = new() });
        CheckImporters(changed: uri);
    }

    /// <summary>Checks the other open documents that may import a file.</summary>
    public void CheckImporters(DocumentUri changed)
    {
        foreach (var document in workspace.OpenDocuments)
        {
            if (document.Uri != changed && workspace.SourceOf(document).MayImportFiles)
                Check(document);
        }
    }

    /// <summary>Null for a document that is not open.</summary>
    public Task<T?> AnswerAsync<T>(TextDocumentIdentifier about, Func<Request, T?> feature)
        where T : class
    {
        var now = workspace;
        if (now.FindOpen(about.Uri) is not { } document)
            return Task.FromResult<T?>(null);
        return Task.Run(() => DeepStack.Continue(feature, new Request(now, document)));
    }

    private void Check(Document document)
    {
        var errors = DeepStack.Continue(() => new Errors(new(workspace, document)));
        var diagnostics = errors.All.Select(errors.Convert);
        publish(new() { Uri = document.Uri, Diagnostics = new(diagnostics) });
    }
}
