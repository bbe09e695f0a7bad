using System.IO.Pipelines;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Server;
using OmniSharp.Extensions.LanguageServer.Protocol.Server.Capabilities;
using OmniSharp.Extensions.LanguageServer.Server;
using Qplc.Lsp.Features;

namespace Qplc.Lsp;

/// <summary>Connects the messages of the Language Server Protocol to the features.</summary>
internal sealed class Server
{
    // Editors differ in what they call the language, so the server takes any file that they send.
    private static readonly TextDocumentSelector AllFiles = TextDocumentSelector.ForPattern("**");

    private readonly Session session;
    private readonly LanguageServer connection;

    public Server(PipeReader input, Stream output)
    {
        session = new(Publish);
        connection = LanguageServer.PreInit(options =>
        {
            options.WithInput(input);
            options.WithOutput(output);
            options.WithServerInfo(new() { Name = "qplc", Version = Version });
            HandleDocumentChanges(options);
            options.OnInitialize(OnInitializeAsync);
            HandleReading(options);
            HandleWriting(options);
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

    private void HandleReading(LanguageServerOptions options)
    {
        options.OnHover(
            asked => session.AnswerAsync(asked.TextDocument, request => Hovers.At(request, asked.Position)),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
        options.OnDefinition(
            asked =>
                session.AnswerAsync(asked.TextDocument, request =>
                    Navigation.FindDefinition(request, asked.Position)
                ),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
        options.OnReferences(
            asked =>
                session.AnswerAsync(asked.TextDocument, request =>
                    Navigation.FindReferences(request, asked.Position, asked.Context.IncludeDeclaration)
                ),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
        options.OnDocumentHighlight(
            asked =>
                session.AnswerAsync(asked.TextDocument, request =>
                    Navigation.Highlight(request, asked.Position)
                ),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
        options.OnDocumentSymbol(
            asked => session.AnswerAsync(asked.TextDocument, Outline.Of),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
        options.OnCodeLens(
            (asked, cancellation) =>
                session.AnswerAsync(asked.TextDocument, request => session.Costs.Of(request, cancellation)),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
    }

    private void HandleWriting(LanguageServerOptions options)
    {
        options.OnCompletion(
            async asked =>
                await session.AnswerAsync(asked.TextDocument, request =>
                    Completions.At(request, asked.Position)
                ) ?? new(),
            (_, _) => new() { DocumentSelector = AllFiles, TriggerCharacters = new("&") }
        );
        options.OnSignatureHelp(
            asked =>
                session.AnswerAsync(asked.TextDocument, request => Signatures.At(request, asked.Position)),
            (_, _) => new() { DocumentSelector = AllFiles, TriggerCharacters = new("(", ",") }
        );
        options.OnCodeAction(
            asked => session.AnswerAsync(asked.TextDocument, request => QuickFixes.In(request, asked.Range)),
            (_, _) => new() { DocumentSelector = AllFiles, CodeActionKinds = new(CodeActionKind.QuickFix) }
        );
        options.OnPrepareRename(
            asked =>
                session.AnswerAsync(asked.TextDocument, request => Renaming.Prepare(request, asked.Position)),
            (_, _) => new() { DocumentSelector = AllFiles, PrepareProvider = true }
        );
        options.OnRename(
            asked =>
                session.AnswerAsync(asked.TextDocument, request =>
                    Renaming.Rename(request, asked.Position, asked.NewName)
                ),
            (_, _) => new() { DocumentSelector = AllFiles, PrepareProvider = true }
        );
        options.OnDocumentFormatting(
            asked => session.AnswerAsync(asked.TextDocument, Formatting.Of),
            (_, _) => new() { DocumentSelector = AllFiles }
        );
    }

    private Task OnInitializeAsync(
        ILanguageServer server,
        InitializeParams editor,
        CancellationToken cancellation
    )
    {
        var folders = editor.WorkspaceFolders?.Select(folder => folder.Uri) ?? [];
        session.SetFolders(folders.Append(editor.RootUri).OfType<DocumentUri>().Distinct());
        return Task.CompletedTask;
    }

    // These four finish their work before they return, so that the next request sees its result.

    private Task OnOpenAsync(DidOpenTextDocumentParams opened)
    {
        session.Update(opened.TextDocument.Uri, opened.TextDocument.Text);
        return Task.CompletedTask;
    }

    private Task OnCloseAsync(DidCloseTextDocumentParams closed)
    {
        session.Close(closed.TextDocument.Uri);
        return Task.CompletedTask;
    }

    private Task OnChangeAsync(DidChangeTextDocumentParams changed)
    {
        session.Update(changed.TextDocument.Uri, changed.ContentChanges.Last().Text);
        return Task.CompletedTask;
    }

    private Task OnSaveAsync(DidSaveTextDocumentParams saved)
    {
        session.CheckImporters(saved.TextDocument.Uri);
        return Task.CompletedTask;
    }
}
