using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Diagnostics;
using Qplc.Language.Files;
using Qplc.Language.Text;

namespace Qplc.Lsp.Documents;

/// <summary>
/// The files as the editor sees them at one moment: an open buffer hides the file on the disk. It
/// never changes, so a slow request can go on reading it while the user types.
/// </summary>
internal sealed record Workspace
{
    /// <summary>A search of the folders stops here, in case one of them is a whole disk.</summary>
    private const int MaxFilesSearched = 5000;

    private ImmutableDictionary<string, Document> open = [];

    /// <summary>The editor's project folders.</summary>
    public ImmutableArray<string> Folders { get; init; } = [];

    public IEnumerable<Document> OpenDocuments => open.Values;

    public Workspace With(Document document) => this with { open = open.SetItem(document.Name, document) };

    public Workspace Without(DocumentUri uri) => this with { open = open.Remove(Document.NameOf(uri)) };

    public Document? FindOpen(DocumentUri uri) => open.GetValueOrDefault(Document.NameOf(uri));

    /// <summary>A document's text, whose imports are read from this workspace.</summary>
    /// <param name="adjust">Is applied to the text of every file.</param>
    public SourceText SourceOf(Document document, Func<string, string>? adjust = null)
    {
        var text = adjust?.Invoke(document.Text) ?? document.Text;
        return new(document.Name, text) { ReadImport = path => SourceOf(Read(path), adjust) };
    }

    /// <summary>Null for what is built in.</summary>
    public Location? LocationOf(SourceSpan span)
    {
        if (Place.Of(span).File is not { } file)
            return null;
        if (open.TryGetValue(file, out var document))
            return new() { Uri = document.Uri, Range = span.ToRange() };
        if (!File.Exists(file))
            return null;
        return new() { Uri = DocumentUri.FromFileSystemPath(file), Range = span.ToRange() };
    }

    /// <summary>The open documents, one more file, and the other QPL files in the project folders.</summary>
    public IEnumerable<Document> AllDocuments(string? alsoFile)
    {
        EnumerationOptions options = new()
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
        };
        var onDisk = Folders
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.qpl", options))
            .Take(MaxFilesSearched)
            .Append(alsoFile)
            .OfType<string>();
        var closed = onDisk.Select(Path.GetFullPath).Except(open.Keys).Select(TryRead);
        return open.Values.Concat(closed.OfType<Document>());
    }

    private Document Read(string path)
    {
        var name = Path.GetFullPath(path);
        if (open.TryGetValue(name, out var document))
            return document;

        var text = SourceFile.Read(name, ReadingLimits.Default).Original;
        return new(DocumentUri.FromFileSystemPath(name), text);
    }

    private Document? TryRead(string path)
    {
        try
        {
            return Read(path);
        }
        catch (Exception failure) when (failure is DiagnosticException || SourceFile.IsFileError(failure))
        {
            return null;
        }
    }
}
