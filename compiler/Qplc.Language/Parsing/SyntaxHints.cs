using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Parsing;

/// <summary>
/// Recognises the causes of common syntax errors, most of which are habits from other languages,
/// and says what to write in QPL.
/// </summary>
internal static partial class SyntaxHints
{
    private const int MaxOperandsShown = 3;
    private const string CommentHint = "a comment starts with '//'";
    private const string BitOperatorHint =
        "the operators on bits are '&&', '||', '!', and '!=' for exclusive or";

    /// <summary>Adds any help and note that apply to a syntax error.</summary>
    /// <param name="item">The tokens of the statement or declaration that did not parse.</param>
    /// <param name="expectsName">Whether the parser wanted a name where it failed.</param>
    public static Diagnostic AddTo(Diagnostic error, List<Token> item, bool expectsName)
    {
        var errorIndex = item.FindIndex(token => token.Span.Start == error.Span.Start);
        var words = item.ConvertAll(token => token.Text);
        var help = HintForForeignStatement(words)
            ?? HintForFirstWord(words, errorIndex)
            ?? HintForHeader(words, errorIndex)
            ?? HintForNearMiss(words, errorIndex)
            ?? HintAtError(words, errorIndex, expectsName);
        if (FindUnclosedBracket(item, error.Span) is { } opener)
            return error with { Help = help, Notes = [LanguageErrors.UnclosedBracket(opener)] };
        return error with { Help = help };
    }

    /// <summary>For an item that fails at its first or second token, and so is no QPL at all.</summary>
    private static string? HintForFirstWord(List<string> words, int errorIndex)
    {
        if (errorIndex is not (0 or 1))
            return null;

        return words switch
        {
            ["measure", .. var rest] => MeasureHint(rest),
            ["OPENQASM" or "include", ..] =>
                "this looks like OpenQASM, not QPL: 'qplc simulate' reads such files",
            ["qbit" or "qubit" or "qreg", not "=", ..] => "a qubit is made with 'new qbit q'",
            ["let" or "var", ..] => "a variable needs no keyword: write 'x = ...'",
            ["return", ..] => "a procedure has no 'return': it ends with its outputs live",
            ["#" or "%", ..] => CommentHint,
            ["else", ..] => "'else' follows the '}' of an 'if', with no ';' between",
            [var word, "=" or "*=", ..] when IsReserved(word) => ReservedWordHint(word),
            [var word, _, ..] when errorIndex == 0 && Keywords.IsTopLevelOnly(word) =>
                $"'{word}' belongs at the top level, outside any block",
            _ => GateFirstHint(words),
        };
    }

    private static string? HintAtError(List<string> words, int errorIndex, bool expectsName)
    {
        if (errorIndex < 1)
            return null;

        // In each pattern, the second word is the one that was refused.
        return words[(errorIndex - 1)..] switch
        {
            ["new", "qubit" or "Qubit", ..] => "did you mean 'qbit'?",
            [_, "and" or "or" or "&" or "xor", ..] or ["not", ..] => BitOperatorHint,
            [_, "=", ..] when IsListWithoutBrackets(words[..errorIndex]) =>
                "several variables are bound as a tuple: write '(a, b) = ...'",
            ["*", "*", ..] => "a power is written '^'",
            ["*=", var word, ..] when char.IsAsciiDigit(word[0]) =>
                "'*=' applies a gate: to multiply, write 'n = n * ...'",
            [_, "#", ..] => CommentHint,
            [_, var word, ..] when expectsName && IsReserved(word) => ReservedWordHint(word),
            _ => null,
        };
    }

    private static string MeasureHint(List<string> rest)
    {
        var qubit = OperandsIn(rest).FirstOrDefault() ?? "q";
        return $"the result of 'measure' needs a name: write 'outcome = measure {qubit}'";
    }

    /// <summary>For <c>h q</c> and <c>cnot a, b</c>.</summary>
    private static string? GateFirstHint(List<string> words)
    {
        var operands = OperandsIn(words[1..]);
        if (BuiltinGates.FindIgnoringCase(words[0]) is not { } gate || operands.Count == 0)
            return null;

        return LanguageErrors.GateFirstHelp(gate.Name, gate.ParameterCount, operands);
    }

    private static string ReservedWordHint(string word) =>
        $"'{word}' is a reserved word: choose another name";

    private static bool IsReserved(string word) => Keywords.Reserved.Contains(word);

    private static bool IsListWithoutBrackets(List<string> words) =>
        words.Contains(",") && !words.Contains("(") && !words.Contains("=");

    private static List<string> OperandsIn(List<string> words)
    {
        var names = words.Where(word => char.IsLetter(word[0]));
        return [.. names.Take(MaxOperandsShown)];
    }

    /// <summary>The innermost bracket that is open at the error, if it is a likely cause.</summary>
    private static Token? FindUnclosedBracket(List<Token> item, SourceSpan error)
    {
        Stack<Token> open = [];
        foreach (var token in item.TakeWhile(token => token.Span.Start < error.Start))
        {
            if (token.Text is "(" or "[" or "{")
                open.Push(token);
            else if (token.Text is ")" or "]" or "}")
                open.TryPop(out _);
        }

        if (!open.TryPeek(out var innermost))
            return null;

        // Blocks usually span lines, but other brackets seldom do.
        var isAtEndOfText = error.Length == 0;
        var isOpenSinceEarlierLine = innermost.Text != "{" && innermost.Span.Line < error.Line;
        if (isAtEndOfText || isOpenSinceEarlierLine)
            return innermost;
        return null;
    }
}
