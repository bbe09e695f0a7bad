using Qplc.Language.Syntax;

namespace Qplc.Lsp.Reading;

/// <summary>What can stand at a place, as the tokens before it show even in a broken statement.</summary>
internal enum WordRole
{
    /// <summary>A variable, a procedure, a constructor or a keyword.</summary>
    Any,
    Variable,
    Gate,
    Type,

    /// <summary>A name that is being declared.</summary>
    NewName,
    AfterNew,
    AfterImport,
}

internal static class WordRoles
{
    /// <summary>The role of the token at a position.</summary>
    public static WordRole RoleAt(this ParsedFile file, int position)
    {
        var previous = file.TextAt(position - 1);
        if (previous == "import")
            return WordRole.AfterImport;
        if (previous == "new")
            return WordRole.AfterNew;
        if (previous is "proc" or "gate" or "type" or "data" or "input" or "mu" or "for")
            return WordRole.NewName;
        if (previous is "qbit" or "unit" && file.TextAt(position - 2) == "new")
            return WordRole.NewName;
        if (previous is "&" or "copy" or "discard")
            return WordRole.Variable;
        if (FollowsGateOperator(file, position))
            return WordRole.Gate;
        if (IsInType(file, position))
            return WordRole.Type;
        return WordRole.Any;
    }

    private static bool FollowsGateOperator(ParsedFile file, int position)
    {
        while (file.TextAt(position - 1) is "ctrl" or "inv")
            position--;
        return file.TextAt(position - 1) == "*=";
    }

    /// <summary>Goes back over the tokens that a type can have, to see what introduces them.</summary>
    private static bool IsInType(ParsedFile file, int position)
    {
        var declaration = file.DeclarationsAround(file.Tokens[position].Span.Start).FirstOrDefault();
        if (
            declaration?.Item
            is AliasDeclaration
                or DataTypeDeclaration
                or BrokenItem { Head.Text: "type" or "data" }
        )
            return true;

        // A comma continues a type only inside brackets that are still open.
        var depth = 0;
        var needsBracket = false;
        for (var at = position - 1; at >= 0; at--)
        {
            var text = file.TextAt(at);
            if (text == ":")
                return !needsBracket;
            var isTypeSymbol = text is "(" or ")" or "," or "*" or "+" or ".";
            if (!isTypeSymbol && !file.IsWord(file.Tokens[at]))
                return false;

            depth -= CommaList.BracketDelta(text);
            if (text == "," && depth == 0)
                needsBracket = true;
            if (depth < 0)
                needsBracket = false;
            depth = Math.Max(depth, 0);
        }

        return false;
    }
}
