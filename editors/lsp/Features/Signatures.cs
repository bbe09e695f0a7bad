using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Lsp.Naming;
using Qplc.Lsp.Reading;

namespace Qplc.Lsp.Features;

/// <summary>
/// Shows what the call around the cursor takes, and which argument is being written. It reads only
/// the tokens before the cursor, since the call is seldom whole yet.
/// </summary>
internal static class Signatures
{
    public static SignatureHelp? At(Request request, Position cursor)
    {
        var analysis = request.AnalyseWhileTyping(cursor);
        var file = analysis.File;
        if (file.IsInComment(analysis.Offset))
            return null;

        var depth = 0;
        var commas = 0;
        for (var at = file.CountBefore(analysis.Offset) - 1; at >= 0; at--)
        {
            var text = file.TextAt(at);
            if (text is ";" or "{" or "}")
                break;
            if (text == "," && depth == 0)
                commas++;

            depth -= CommaList.BracketDelta(text);
            if (depth >= 0)
                continue;
            if (text == "(" && ForCall(analysis, at, commas) is { } help)
                return help;

            // The bracket is a list's or a tuple's, which is all one argument.
            depth = 0;
            commas = 0;
        }

        return null;
    }

    private static SignatureHelp? ForCall(Analysis analysis, int bracket, int argument)
    {
        var file = analysis.File;
        var name = SkipAngleBrackets(file, bracket - 1);
        if (name < 0 || !file.IsWord(file.Tokens[name]))
            return null;
        if (file.RoleAt(name) == WordRole.Gate)
            return ToHelp(analysis.Names.FindGate(file.TextAt(name)), argument);

        // Each 'ctrl' puts a control before the procedure's own arguments.
        for (var modifier = name - 1; file.TextAt(modifier) is "ctrl" or "inv"; modifier--)
        {
            if (file.TextAt(modifier) == "ctrl")
                argument--;
        }

        return ToHelp(analysis.Names.FindCallable(file.TextAt(name)), argument);
    }

    /// <summary>From the <c>&gt;</c> of <c>f&lt;g&gt;</c>, gives the position of <c>f</c>.</summary>
    private static int SkipAngleBrackets(ParsedFile file, int position)
    {
        var depth = 0;
        while (position >= 0 && (depth > 0 || file.TextAt(position) == ">"))
        {
            if (file.TextAt(position) == ">")
                depth++;
            if (file.TextAt(position) == "<")
                depth--;
            position--;
        }

        return position;
    }

    private static SignatureHelp? ToHelp(Declared? callee, int argument)
    {
        if (callee is null)
            return null;

        SignatureInformation signature = new()
        {
            Label = callee.Description,
            Parameters = new(ParametersOf(callee)),
        };
        if (DocComment.Above(callee.Symbol.Declaration) is { } comment)
            signature = signature with { Documentation = comment };

        // A position past the last parameter marks none of them.
        if (argument < 0)
            argument = callee.Parameters.Length;
        return new()
        {
            Signatures = new(signature),
            ActiveSignature = 0,
            ActiveParameter = argument,
        };
    }

    /// <summary>They are given by their offsets, since two may have the same text.</summary>
    private static IEnumerable<ParameterInformation> ParametersOf(Declared callee)
    {
        var label = callee.Description;
        var end = label.IndexOf(" :: ", StringComparison.Ordinal);
        if (end < 0)
            end = label.IndexOf('(');

        foreach (var parameter in callee.Parameters)
        {
            var start = label.IndexOf(parameter, end, StringComparison.Ordinal);
            end = start + parameter.Length;
            yield return new() { Label = new((start, end)) };
        }
    }
}
