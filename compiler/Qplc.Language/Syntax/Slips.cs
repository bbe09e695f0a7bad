using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>Names the cause of common syntax errors, most of them habits from other languages.</summary>
internal static class Slips
{
    /// <summary><paramref name="item"/> holds the tokens of the statement or declaration that did not parse.</summary>
    public static Diagnostic Explain(Diagnostic mistake, List<Token> item)
    {
        var index = item.FindIndex(token => token.Span.Start == mistake.Span.Start);
        var words = item.ConvertAll(token => token.Text);
        return mistake with
        {
            Help = AtStart(words, index) ?? Within(words, index, mistake),
            Notes = Unclosed(item, mistake) is { } opener
                ? [new(opener.Span, $"this '{opener.Text}' is still open")]
                : [],
        };
    }

    private static string? AtStart(List<string> words, int index) =>
        index is not (0 or 1)
            ? null
            : words switch
            {
                ["measure", .. var rest] =>
                    $"the result of 'measure' needs a name: write 'outcome = measure {Operands(rest).FirstOrDefault() ?? "q"}'",
                ["OPENQASM" or "include", ..] =>
                    "this looks like OpenQASM, not QPL: 'qplc simulate' reads such files",
                ["qbit" or "qubit" or "qreg", not "=", ..] => "a qubit is made with 'new qbit q'",
                ["let" or "var", ..] => "a variable needs no keyword: write 'x = ...'",
                ["return", ..] => "a procedure has no 'return': it ends with its outputs live",
                ["for", ..] => "there is no 'for': write 'repeat n do { ... }'",
                ["#" or "%", ..] => "a comment starts with '//'",
                ["else", ..] => "'else' follows the '}' of an 'if', with no ';' between",
                [var word, not ("=" or "*="), ..] when index == 0 && ProgramGrammar.IsTopLevelOnly(word) =>
                    $"'{word}' belongs at the top level, outside any block",
                [var word, "=" or "*=", ..] when IsReserved(word) => Reserved(word),
                [var name, .. var rest]
                    when Binding.GateTable.BuiltinLike(name) is { } gate && Operands(rest).Any() =>
                    gate.ParameterCount == 0
                        ? $"a gate follows its qubits: write '{string.Join(", ", Operands(rest))} *= {gate.Name}'"
                        : $"a gate follows its qubits: write 'q *= {gate.Name}(...)'",
                [var name, "(", ..] when !IsReserved(name) =>
                    $"the result of a call needs a name: write 'x = {name}(...)'",
                _ => null,
            };

    private static string? Within(List<string> words, int index, Diagnostic mistake) =>
        index < 1
            ? null
            : words[(index - 1)..] switch
            {
                ["new", "qubit" or "Qubit", ..] => "did you mean 'qbit'?",
                ["=", "=", ..] or [_, "=", "=", ..] =>
                    "there is no '==': use 'case', or 'equal' from 'import std'",
                [_, "=", ..]
                    when words.Take(index).Contains(",")
                        && !words.Take(index).Any(word => word is "(" or "=") =>
                    "several variables are bound as a tuple: write '(a, b) = ...'",
                [_, "[", ..] =>
                    "a list has no indices: take it apart with 'case l of nil -> ... | x :: rest -> ...'",
                [_, "#", ..] => "a comment starts with '//'",
                [_, var word, ..]
                    when mistake.Message.StartsWith("expected a name", StringComparison.Ordinal)
                        && IsReserved(word) => Reserved(word),
                _ => null,
            };

    private static bool IsReserved(string word) => PhraseGrammar.Reserved.Contains(word);

    private static string Reserved(string word) => $"'{word}' is a reserved word: choose another name";

    private static IEnumerable<string> Operands(List<string> words) =>
        words.Where(word => char.IsLetter(word[0])).Take(3);

    /// <summary>The innermost bracket that is open at the mistake, when the mistake may be that it is not closed.</summary>
    private static Token? Unclosed(List<Token> item, Diagnostic mistake)
    {
        Stack<Token> open = [];
        foreach (var token in item.TakeWhile(token => token.Span.Start < mistake.Span.Start))
        {
            if (token.Text is "(" or "[" or "{")
                open.Push(token);
            else if (token.Text is ")" or "]" or "}")
                open.TryPop(out _);
        }

        var isAtEnd = mistake.Span.Length == 0;
        return
            open.TryPeek(out var last)
            && (isAtEnd || (last.Text != "{" && last.Span.Line < mistake.Span.Line))
            ? last
            : null;
    }
}
