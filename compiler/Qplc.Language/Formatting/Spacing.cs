using Qplc.Language.Syntax;

namespace Qplc.Language.Formatting;

/// <summary>Decides, from the last few tokens, whether a space goes before the next on the same line.</summary>
internal sealed class Spacing
{
    private string last = "",
        second = "",
        third = "";

    public string Last => last;

    public bool IsWantedBefore(string next) =>
        (last, next) switch
        {

            (_, "," or ";" or ")" or "]" or "." or "<" or ">")
            or
            ("(" or "[" or "<" or "μ", _)
            or ("{", "}") => false,
            (_, "(") when IsName(last) => false,
            (_, "^") => !TakesIndex(second, last),
            ("^", _) => !TakesIndex(third, second),
            ("-", _) => second is not ("(" or "[" or "," or "+" or "-" or "*" or "/" or "^"),
            _ => true,
        };

    public void Pass(string token) => (third, second, last) = (second, last, token);

    private static bool TakesIndex(string before, string word) => word == "while" || before == "proc";

    private static bool IsName(string token) =>
        token is [var first, ..]
        && (char.IsLetter(first) || char.IsSurrogate(first) || first == '_')
        && !PhraseGrammar.Reserved.Contains(token);
}
