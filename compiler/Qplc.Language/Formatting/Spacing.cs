using Qplc.Language.Syntax;

namespace Qplc.Language.Formatting;

/// <summary>Decides, from the last three tokens, whether a space goes before the next one.</summary>
internal sealed class Spacing
{
    private string secondPrevious = "";
    private string thirdPrevious = "";

    /// <summary>The last token that was not a comment, or "" at the start of the text.</summary>
    public string Previous { get; private set; } = "";

    public bool NeedsSpaceBefore(string token)
    {
        if (token is "," or ";" or ")" or "]" or "." or "<" or ">")
            return false;
        if (Previous is "(" or "[" or "<" or "μ")
            return false;
        if (Previous == "{" && token == "}")
            return false;
        if (token == "(" && IsName(Previous))
            return false;

        // A power has spaces around its ^, but the index of while^n or proc f^n has none.
        if (token == "^")
            return !TakesIndex(secondPrevious, Previous);
        if (Previous == "^")
            return !TakesIndex(thirdPrevious, secondPrevious);
        return !IsAfterUnaryMinus();
    }

    /// <summary>Takes note of a token that has been written.</summary>
    public void Advance(string token)
    {
        thirdPrevious = secondPrevious;
        secondPrevious = Previous;
        Previous = token;
    }

    private static bool TakesIndex(string before, string word) => word == "while" || before == "proc";

    private static bool IsName(string token)
    {
        if (token is not [var first, ..] || Keywords.Reserved.Contains(token))
            return false;
        return char.IsLetter(first) || char.IsSurrogate(first) || first == '_';
    }

    private bool IsAfterUnaryMinus() =>
        Previous == "-" && secondPrevious is "(" or "[" or "," or "+" or "-" or "*" or "/" or "^";
}
