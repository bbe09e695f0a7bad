using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Naming;

namespace Qplc.Lsp.Features;

/// <summary>The open document that a request is about, and the files around it.</summary>
internal sealed record Request(Workspace Workspace, Document Document)
{
    public Analysis AnalyseAt(Position cursor) => new(Workspace, Document, cursor);

    public Analysis AnalyseWhileTyping(Position cursor) => Analysis.WhileTyping(Workspace, Document, cursor);
}
