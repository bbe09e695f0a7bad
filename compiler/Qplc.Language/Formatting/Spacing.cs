using Qplc.Language.Syntax;

namespace Qplc.Language.Formatting;

/// <summary>Decides, from the last token, whether a space goes before the next one.</summary>
internal sealed class Spacing
{
    private TokenRole previousRole;

    /// <summary>The last token that was not a comment, or "" at the start of the text.</summary>
    public string Previous { get; private set; } = "";

    public bool NeedsSpaceBefore(string token, TokenRole role)
    {
        if (role == TokenRole.BinaryOperator || previousRole == TokenRole.BinaryOperator)
            return true;
        if (role == TokenRole.CallBracket)
            return false;

        // What is left of these are brackets, signs, and the ^ of while^n or proc f^n.
        if (token is "," or ";" or ")" or "]" or "." or ".." or "<" or ">" or "^")
            return false;
        if (Previous is "(" or "[" or "<" or "μ" or ".." or "^" or "-" or "!" or "#" or "&")
            return false;

        return token switch
        {
            "}" => Previous != "{",
            "(" => !IsAfterName() && Previous != "proc",
            "[" => !IsAfterName() && Previous is not (")" or "]" or "qbit"),
            _ => true,
        };
    }

    /// <summary>Takes note of a token that has been written.</summary>
    public void Advance(string token, TokenRole role)
    {
        Previous = token;
        previousRole = role;
    }

    private bool IsAfterName()
    {
        var isKeyword = previousRole == TokenRole.Keyword || Keywords.Reserved.Contains(Previous);
        if (Previous is not [var first, ..] || isKeyword)
            return false;
        return char.IsLetter(first) || char.IsSurrogate(first) || first == '_';
    }
}
