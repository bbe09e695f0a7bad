using System.IO.Pipelines;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Server.Capabilities;
using OmniSharp.Extensions.LanguageServer.Server;

namespace Qplc.Lsp;

/// <summary>Connects the messages of the Language Server Protocol to a <see cref="Workspace"/>.</summary>
internal sealed class Server
{
    // Editors differ in what they call the language, so the server takes any file that they send.
    private static readonly TextDocumentSelector AllFiles = TextDocumentSelector.ForPattern("**");

    private readonly Workspace workspace;
    private readonly LanguageServer connection;

    public Server(PipeReader input, Stream output)
    {
        workspace = new(Publish);
        connection = LanguageServer.PreInit(options =>
        {
            options.WithInput(input);
            options.WithOutput(output);
            options.WithServerInfo(new() { Name = "qplc", Version = Version });
            HandleDocumentChanges(options);
            HandleRequests(options);
        });
    }

    private static string Version => typeof(Server).Assembly.GetName().Version!.ToString(3);

    /// <summary>Serves until the editor tells the server to exit.</summary>
    public async Task RunAsync()
    {
        await connection.Initialize(CancellationToken.None);
        await connection.WaitForExit;
    }

    private void Publish(PublishDiagnosticsParams diagnostics) => connection.PublishDiagnostics(diagnostics);

    private void HandleDocumentChanges(LanguageServerOptions options)
    {
        TextDocumentSyncRegistrationOptions registration = new()
        {
            DocumentSelector = AllFiles,
            Change = TextDocumentSyncKind.Full,
            Save = true,
        };
        options.OnTextDocumentSync(
            TextDocumentSyncKind.Full,
            uri => new TextDocumentAttributes(uri, "qpl"),
            OnOpenAsync,
            OnCloseAsync,
            OnChangeAsync,
            OnSaveAsync,
            (_, _) => registration
        );
    }

    private void HandleRequests(LanguageServerOptions options)
    {
        options.OnHover(
            request => Task.FromResult(workspace.Hover(request)),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
        options.OnDefinition(
            request => Task.FromResult(workspace.FindDefinition(request)),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
        options.OnDocumentFormatting(
            request => Task.FromResult(workspace.Format(request.TextDocument.Uri)),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
    }

    // These four finish their work before they return, so that the next request sees its result.

    private Task OnOpenAsync(DidOpenTextDocumentParams opened)
    {
        workspace.Update(opened.TextDocument.Uri, opened.TextDocument.Text);
        return Task.CompletedTask;
    }

    private Task OnCloseAsync(DidCloseTextDocumentParams closed)
    {
        workspace.Close(closed.TextDocument.Uri);
        return Task.CompletedTask;
    }

    private Task OnChangeAsync(DidChangeTextDocumentParams changed)
    {
        workspace.Update(changed.TextDocument.Uri, changed.ContentChanges.Last().Text);
        return Task.CompletedTask;
    }

    private Task OnSaveAsync(DidSaveTextDocumentParams saved)
    {
        workspace.CheckAll();
        return Task.CompletedTask;
    }
}
