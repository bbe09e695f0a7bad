using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Parsing;

/// <summary>
/// Recognises the causes of common syntax errors, most of which are habits from other languages,
/// and says what to write in QPL.
/// </summary>
internal sealed partial class SyntaxHints
{
    private const int MaxOperandsShown = 3;

    private readonly List<Token> item;
    private readonly List<string> words;

    /// <summary>The position of the refused token in the item, or -1 if the item ends too soon.</summary>
    private readonly int errorIndex;

    private SyntaxHints(List<Token> item, SourceSpan error)
    {
        this.item = item;
        words = item.ConvertAll(token => token.Text);
        errorIndex = item.FindIndex(token => token.Span.Start == error.Start);
    }

    /// <summary>Adds any help and note that apply to a syntax error.</summary>
    /// <param name="item">The tokens of the statement or declaration that did not parse.</param>
    /// <param name="expectsName">Whether the parser wanted a name where it failed.</param>
    public static Diagnostic AddTo(Diagnostic error, List<Token> item, bool expectsName)
    {
        SyntaxHints hints = new(item, error.Span);
        var hint = hints.ForForeignStatement()
            ?? hints.ForFirstWord()
            ?? hints.ForHeader()
            ?? hints.ForNearMiss()
            ?? hints.AtError(expectsName);
        error = error.With(hint);
        if (FindUnclosedBracket(item, error.Span) is { } opener)
            return error with { Notes = [LanguageErrors.UnclosedBracket(opener)] };
        return error;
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

    /// <summary>For an item that fails at its first or second token, and so is no QPL at all.</summary>
    private Hint? ForFirstWord()
    {
        if (errorIndex is not (0 or 1))
            return null;

        return words switch
        {
            ["measure", .. var rest] => MeasureHint(rest),
            ["OPENQASM" or "include", ..] =>
                "this looks like OpenQASM, not QPL: 'qplc simulate' reads such files",
            ["qbit" or "qubit" or "qreg", not "=", ..] => new Hint(
                "a qubit is made with 'new qbit q'",
                DeclareQubits(nameIndex: 1)
            ),
            ["let" or "var", ..] => new Hint(
                "a variable needs no keyword: write 'x = ...'",
                RemoveFirstWord()
            ),
            ["return", ..] => "a procedure has no 'return': it ends with its outputs live",
            ["#" or "%", ..] => CommentHint(0),
            ["else", ..] => new Hint(
                "'else' follows the '}' of an 'if', with no ';' between",
                RemoveEarlierSemicolon()
            ),
            [var word, "=" or "*=", ..] when IsReserved(word) => ReservedWordHint(word),
            [var word, _, ..] when errorIndex == 0 && Keywords.IsTopLevelOnly(word) =>
                $"'{word}' belongs at the top level, outside any block",
            _ => GateFirstHint(),
        };
    }

    private Hint? AtError(bool expectsName)
    {
        if (errorIndex < 1)
            return null;

        // In each pattern, the second word is the one that was refused.
        var before = errorIndex - 1;
        var after = errorIndex + 1;
        return words[before..] switch
        {
            ["new", "qubit" or "Qubit", ..] => new Hint("did you mean 'qbit'?", Replace(errorIndex, "qbit")),
            [_, "and" or "&", ..] => BitOperatorHint(errorIndex, "&&"),
            [_, "or", ..] => BitOperatorHint(errorIndex, "||"),
            [_, "xor", ..] => BitOperatorHint(errorIndex, "!="),
            ["not", ..] => BitOperatorHint(before, "!"),
            [_, "=", ..] when IsListWithoutBrackets(words[..errorIndex]) => new Hint(
                "several variables are bound as a tuple: write '(a, b) = ...'",
                Replace(..errorIndex, $"({TextOf(..errorIndex)})")
            ),
            ["*", "*", ..] => new Hint("a power is written '^'", Replace(before..after, "^")),
            ["*=", var word, ..] when char.IsAsciiDigit(word[0]) => new Hint(
                "'*=' applies a gate: to multiply, write 'n = n * ...'",
                SpellOutUpdate(before..errorIndex, "*")
            ),
            [_, "#", ..] => CommentHint(errorIndex),
            [_, var word, ..] when expectsName && IsReserved(word) => ReservedWordHint(word),
            _ => null,
        };
    }

    private Hint CommentHint(int marker) => new("a comment starts with '//'", Replace(marker, "//"));

    private Hint BitOperatorHint(int position, string symbol) =>
        new(
            "the operators on bits are '&&', '||', '!', and '!=' for exclusive or",
            Replace(position, symbol)
        );

    private Hint MeasureHint(List<string> rest)
    {
        var qubit = OperandsIn(rest).FirstOrDefault() ?? "q";
        return new(
            $"the result of 'measure' needs a name: write 'outcome = measure {qubit}'",
            new NewVariable(item[0].Span, "outcome")
        );
    }

    /// <summary>For <c>h q</c> and <c>cnot a, b</c>.</summary>
    private Hint? GateFirstHint()
    {
        var operands = OperandsIn(words[1..]);
        if (BuiltinGates.FindIgnoringCase(words[0]) is not { } gate || operands.Count == 0)
            return null;

        var help = LanguageErrors.GateFirstHelp(gate.Name, gate.ParameterCount, operands);
        var end = EndOfFirstLine();
        if (gate.ParameterCount > 0 || end < 2)
            return help;
        return new(help, Replace(..end, $"{TextOf(1..end)} *= {gate.Name}"));
    }
}
