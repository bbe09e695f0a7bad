using System.IO.Pipelines;
using System.Reflection;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Server.Capabilities;
using OmniSharp.Extensions.LanguageServer.Server;
using Qplc.Lsp;

// Editors differ in what they call the language, so the server takes whatever file they send it.
var files = TextDocumentSelector.ForPattern("**");
Pipe input = new();
LanguageServer? server = null;
Editor editor = new(diagnostics => server!.PublishDiagnostics(diagnostics));
server = LanguageServer.PreInit(options =>
    options
        .WithInput(input.Reader)
        .WithOutput(Console.OpenStandardOutput())
        .WithServerInfo(
            new() { Name = "qplc", Version = Assembly.GetExecutingAssembly().GetName().Version!.ToString(3) }
        )
        .OnTextDocumentSync(
            TextDocumentSyncKind.Full,
            uri => new TextDocumentAttributes(uri, "qpl"),
            opened => Done(() => editor.Change(opened.TextDocument.Uri, opened.TextDocument.Text)),
            closed => Done(() => editor.Close(closed.TextDocument.Uri)),
            changed =>
                Done(() => editor.Change(changed.TextDocument.Uri, changed.ContentChanges.Last().Text)),
            (DidSaveTextDocumentParams _) => Done(editor.CheckAll),
            (_, _) =>
                new TextDocumentSyncRegistrationOptions
                {
                    DocumentSelector = files,
                    Change = TextDocumentSyncKind.Full,
                    Save = true,
                }
        )
        .OnHover(
            request => Task.FromResult(editor.Hover(request)),
            (_, _) => new() { DocumentSelector = files }
        )
        .OnDefinition(
            request => Task.FromResult(editor.Definition(request)),
            (_, _) => new() { DocumentSelector = files }
        )
        .OnDocumentFormatting(
            request => Task.FromResult(editor.Format(request.TextDocument.Uri)),
            (_, _) => new() { DocumentSelector = files }
        )
);

// The library would go on waiting after an editor that died, so the end of the input ends the server too.
await await Task.WhenAny(Serve(server), Console.OpenStandardInput().CopyToAsync(input.Writer));

static async Task Serve(LanguageServer server)
{
    await server.Initialize(CancellationToken.None);
    await server.WaitForExit;
}

// A change is taken in before its handler returns, so that the next request sees it.
static Task Done(Action work)
{
    work();
    return Task.CompletedTask;
}
