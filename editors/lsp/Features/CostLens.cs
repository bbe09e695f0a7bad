using System.Collections.Concurrent;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Compiler;
using Qplc.Compiler.Costs;
using Qplc.Compiler.Options;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Reading;

namespace Qplc.Lsp.Features;

/// <summary>
/// Shows above a program's first statement what <c>qplc estimate</c> gives with no flags. While the
/// program has errors, the last figures stay.
/// </summary>
internal sealed class CostLens
{
    private readonly ConcurrentDictionary<DocumentUri, string> lastFigures = [];

    public CodeLensContainer Of(Request request, CancellationToken cancellation)
    {
        ParsedFile file = new(request.Workspace.SourceOf(request.Document, BraceBalancer.Balance));
        if (FirstStatement(file) is not { } start)
            return new();

        Command label = new() { Title = Describe(request, cancellation), Name = "" };
        return new(new CodeLens { Range = (start with { Length = 0 }).ToRange(), Command = label });
    }

    public void Forget(DocumentUri uri) => lastFigures.TryRemove(uri, out _);

    /// <summary>Null for a library, which has only declarations.</summary>
    private static SourceSpan? FirstStatement(ParsedFile file)
    {
        var statements = file.Items.Where(extent => extent.Item is not Declaration);
        return statements.FirstOrDefault(extent => !file.DeclarationsAround(extent.Span.Start).Any())?.Span;
    }

    private static string Count(long number, string noun)
    {
        if (number == 1)
            return $"1 {noun}";
        return $"{number:N0} {noun}s";
    }

    private string Describe(Request request, CancellationToken cancellation)
    {
        var uri = request.Document.Uri;
        CoreProgram program;
        try
        {
            program = Frontend.Elaborate(request.Workspace.SourceOf(request.Document));
        }
        catch (DiagnosticException)
        {
            if (lastFigures.TryGetValue(uri, out var earlier))
                return $"{earlier} (before the errors)";
            return "No cost yet: the program has errors";
        }

        try
        {
            var compiled = Pipeline.Compile(program, new PipelineOptions { Cancellation = cancellation });
            var cost = Cost.Of(compiled.Circuit);
            var gates = Count(cost.TwoQubitGates, "two-qubit gate");
            var figures = $"{Count(cost.Qubits, "qubit")}, {gates}, depth {cost.Depth:N0}";
            lastFigures[uri] = figures;
            return figures;
        }
        catch (DiagnosticException refusal)
        {
            return $"Does not compile: {refusal.Diagnostic.Message} ({refusal.Diagnostic.Id})";
        }
    }
}
