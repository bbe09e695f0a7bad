using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Naming;

namespace Qplc.Lsp.Features;

/// <summary>Goes from a name to its definition, and to the other places that name the same thing.</summary>
internal static class Navigation
{
    public static LocationOrLocationLinks? FindDefinition(Request request, Position cursor)
    {
        if (request.AnalyseAt(cursor).Mention is not { } mention)
            return null;
        if (request.Workspace.LocationOf(mention.Definition) is not { } location)
            return null;
        return new(location);
    }

    public static LocationContainer? FindReferences(Request request, Position cursor, bool includeDeclaration)
    {
        var analysis = request.AnalyseAt(cursor);
        if (analysis.Mention?.Symbol is not { } symbol)
            return null;

        var spans = Occurrences.Of(symbol, analysis, request.Workspace);
        if (!includeDeclaration)
            spans.RemoveAll(span => Place.Of(span) == Place.Of(symbol.Declaration));
        return new(spans.Select(request.Workspace.LocationOf).OfType<Location>());
    }

    public static DocumentHighlightContainer? Highlight(Request request, Position cursor)
    {
        var analysis = request.AnalyseAt(cursor);
        if (analysis.Mention?.Symbol is not { } symbol)
            return null;

        var inThisFile = Occurrences.In(analysis, symbol).Where(span => span.Source == analysis.File.Source);
        return new(inThisFile.Select(span => new DocumentHighlight { Range = span.ToRange() }));
    }
}
