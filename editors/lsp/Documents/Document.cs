using OmniSharp.Extensions.LanguageServer.Protocol;

namespace Qplc.Lsp.Documents;

/// <summary>One version of a file: the editor's buffer if it is open, and else what is on the disk.</summary>
internal sealed record Document(DocumentUri Uri, string Text)
{
    /// <summary>The name of its source text, to which its imports are relative.</summary>
    public string Name { get; } = NameOf(Uri);

    public static string NameOf(DocumentUri uri)
    {
        if (uri.Scheme != "file")
            return uri.ToString();
        return Path.GetFullPath(uri.GetFileSystemPath());
    }
}
