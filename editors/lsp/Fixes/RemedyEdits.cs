using System.Diagnostics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Standard;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Naming;
using Qplc.Lsp.Reading;

namespace Qplc.Lsp.Fixes;

/// <summary>Works out the remedies of one error in the text around it.</summary>
/// <param name="place">The error's.</param>
internal sealed class RemedyEdits(ParsedFile file, SourceSpan place)
{
    private readonly BlockEdits blocks = new(file);

    /// <summary>The import goes on the line before the first item and its comment, or else at the top.</summary>
    public static Replacement ImportStandardLibrary(ParsedFile file)
    {
        var source = file.Source;
        var line = file.Tokens.FirstOrDefault().Span.Line;
        while (line > 1 && source.Line(line - 1).StartsWith("//", StringComparison.Ordinal))
            line--;

        var start = 0;
        if (line > 1 && string.IsNullOrWhiteSpace(source.Line(line - 1)))
            start = source.StartOf(line);
        if (file.IsInComment(start))
            start = 0;
        return new(new(source, start, 0), $"import {StandardLibrary.Name};{BlockEdits.LineEndOf(source)}");
    }

    /// <summary>Null if the text has no place for it.</summary>
    public Fix? For(Remedy remedy) =>
        remedy switch
        {
            Replacement replacement => Replace(replacement),
            NewVariable variable => AssignToNewVariable(variable),
            CallRewrite rewrite => RewriteCall(rewrite),
            GateToCall => RewriteGateAsCall(),
            StandardImport => new($"Add 'import {StandardLibrary.Name}'", ImportStandardLibrary(file)),
            DiscardFirst discard => DiscardFirst(discard),
            DiscardLast discard => DiscardLast(discard),
            NewArm arm => AddArm(arm),
            ClassicalParameter parameter => MarkClassical(parameter),
            _ => throw new UnreachableException(),
        };

    private static SourceSpan Between(Token first, Token last) =>
        first.Span with
        {
            Length = last.Span.End - first.Span.Start,
        };

    private Fix Replace(Replacement replacement)
    {
        var (span, text) = replacement;
        var old = file.Source.Text.Substring(span.Start, span.Length).Trim();
        if (old == "")
            return new($"Insert '{text.Trim()}'", replacement);
        if (text == "")
            return new($"Remove '{old}'", replacement);
        return new($"Change to '{text}'", replacement);
    }

    /// <summary>A name that the file already has could overwrite a classical variable unnoticed.</summary>
    private Fix AssignToNewVariable(NewVariable variable)
    {
        var taken = file.Tokens.Select(token => token.Text).ToHashSet();
        var name = variable.Name;
        for (var suffix = 2; taken.Contains(name); suffix++)
            name = $"{variable.Name}{suffix}";

        var start = file.CountBefore(variable.Head.Start);
        while (file.TextAt(start - 1) is "ctrl" or "inv")
            start--;
        return Replace(Replacement.Before(file.Tokens[start].Span, $"{name} = "));
    }

    private Fix? RewriteCall(CallRewrite rewrite)
    {
        var name = file.CountBefore(place.Start);
        if (file.TextAt(name - 1) is "ctrl" or "inv" || file.TextAt(name + 1) != "(")
            return null;
        if (CommaList.CloserOf(file, name + 1) is not { } closer)
            return null;

        var arguments = CommaList.Split(file, file.Tokens[(name + 2)..closer]);
        if (rewrite.Write(arguments) is not { } text)
            return null;
        return Replace(new(Between(file.Tokens[name], file.Tokens[closer]), text));
    }

    /// <summary>With angles, there is no telling where the procedure takes them.</summary>
    private Fix? RewriteGateAsCall()
    {
        var statement = file.ItemAround(place.Start);
        if (statement?.Item is not GateStatement { Gate.Arguments: [] })
            return null;

        var tokens = file.TokensIn(statement.Span);
        var star = tokens.FindIndex(token => token.Text == "*=");
        var lent = CommaList.Split(file, tokens[..star]).Select(operand => $"&{operand}");
        var callee = file.TextBetween(tokens[star + 1], tokens[^1]);
        return Replace(new(statement.Span, $"{callee}({string.Join(", ", lent)})"));
    }

    private Fix? DiscardFirst(DiscardFirst discard)
    {
        if (file.ItemAround(place.Start) is not { Item: not Declaration } statement)
            return null;

        var text = $"discard {discard.Variable}";
        return new($"Add '{text}'", blocks.InsertBefore(statement.Span, text));
    }

    private Fix? DiscardLast(DiscardLast discard)
    {
        var (variable, owner, positions) = discard;
        var text = $"discard {variable}";
        var changes = positions.SelectMany(block => blocks.Append(owner, block, text)).ToList();
        if (changes.Count == 0)
            return null;
        return new($"Add '{text}'", changes);
    }

    private Fix? AddArm(NewArm arm)
    {
        if (file.ItemAround(place.Start)?.Item is not CaseStatement statement || statement.Head.Span != place)
            return null;

        // 'abort' suits any arm, whatever must be live at its end.
        var text = $"{arm.Pattern} -> abort";
        return new($"Add the arm '{text}'", blocks.AddArm(statement, text));
    }

    private Fix? MarkClassical(ClassicalParameter parameter)
    {
        var procedures = file.DeclarationsAround(place.Start)
            .Select(each => each.Item)
            .OfType<ProcDeclaration>();
        foreach (var name in procedures.SelectMany(DeclaredParameters.TypeParametersOf))
        {
            if (name.Text == parameter.Name)
                return new(
                    $"Declare '{name.Text} : classical'",
                    Replacement.After(name.Span, " : classical")
                );
        }

        return null;
    }
}
