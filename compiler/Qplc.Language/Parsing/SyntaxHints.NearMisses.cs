namespace Qplc.Language.Parsing;

// Forms that are close to QPL's, and that a user may expect it to have.
internal sealed partial class SyntaxHints
{
    private const string LendingSignatureHint =
        "to be lent a qubit, a procedure names it on both sides: 'proc f :: q : qbit -> q : qbit { ... }'";

    private string? ForNearMiss()
    {
        if (errorIndex < 0)
            return HintForNearMiss(words, refused: "");
        return HintForNearMiss(words[..errorIndex], words[errorIndex]);
    }

    /// <param name="accepted">The words of the item before the error.</param>
    /// <param name="refused">The word at the error, or nothing if the item ends too soon.</param>
    private static string? HintForNearMiss(List<string> accepted, string refused) =>
        (accepted, refused) switch
        {
            (["output", ..], _) when !accepted.Contains("=") =>
                "'output' takes only names: write 'r = ...; output r'",
            (["barrier"], _) => "a barrier names its qubits: write 'barrier a, l'",
            (["delay", "(", ..], _) => "a delay has a unit, and names its qubits: write 'delay(200 ns) a, l'",
            (["break" or "continue"], _) =>
                "a loop has no early exit: put the test in 'while b do { ... }' or 'do { ... } while b'",
            (["proc", ..], "&" or "{") or (["proc", .., "->"], "(") when !accepted.Contains("{") =>
                HintForSignature(accepted, refused),
            ([.., "&"], _) => "only a variable or an item of one can be lent: bind the value to a name first",
            ([.., "="], "if") => "'if' is a statement: write 'if b then { x = ... } else { x = ... }'",
            ([.., _, "[", _] or [.., _, "["], ".." or ":") =>
                "a list has no slices: reach its items with 'for i in a..b do { ... }' and 'l[i]'",
            _ => null,
        };

    private static string? HintForSignature(List<string> accepted, string refused)
    {
        if (refused == "{" && accepted.Contains("->"))
            return null;
        return LendingSignatureHint;
    }
}
