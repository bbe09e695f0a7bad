using Qplc.Language.Diagnostics;

namespace Qplc.Language.Parsing;

// The statements of Q#, Qiskit, Python, C and OpenQASM that a newcomer is likely to write.
internal sealed partial class SyntaxHints
{
    private const string ProcedureHint =
        "a procedure is written 'proc f :: q : qbit -> q : qbit { ... }', "
        + "and the main program is the statements outside any procedure";

    private const string PythonHint =
        "this looks like Python, not QPL: a program starts like 'new qbit q; q *= H; b = measure q', "
        + "and its library is 'import std'";

    private const string ForHint = "write 'for i in 0..n do { ... }', or 'for x in l do { ... }'";

    /// <summary>For a statement that has the shape of another language's, wherever it fails.</summary>
    private Hint? ForForeignStatement() =>
        words switch
        {
            ["use" or "using" or "borrow", not ("=" or "*=" or "," or ":"), ..] => new Hint(
                ForeignFunctions.NewQubitHelp,
                DeclareQubits(nameIndex: 1)
            ),
            ["new", "qbit", _, "[", ..] or ["new", "qbit", "[", ..] => new Hint(
                ForeignFunctions.NewQubitHelp,
                DeclareQubits(nameIndex: 2)
            ),
            ["operation" or "function" or "def" or "fn" or "func", _, "(" or "<", ..] => ProcedureHint,
            ["proc", _, "(", ..] or ["@", ..] => ProcedureHint,
            ["namespace" or "open", _, "." or "{" or ";", ..] =>
                "there are no namespaces: write statements at the top level, and 'import std' for the library",
            ["from", ..] when words.Contains("import") => PythonHint,
            ["import", "qiskit" or "numpy" or "cirq" or "guppylang", ..] => PythonHint,
            [_, ".", var method, "(", ..] => GateMethodHint(method),
            [var name, "+" or "-", "=", ..] => new Hint(
                $"write '{name} = {name} {words[1]} ...'",
                SpellOutUpdate(1..3, words[1])
            ),
            ["elif", ..] => new Hint("write 'else if'", Replace(0, "else if")),
            _ => null,
        };

    /// <summary>For a statement whose keyword is right, but which fails before its block.</summary>
    private Hint? ForHeader()
    {
        var isInHeader = errorIndex > 0 && !words[..errorIndex].Contains("{");
        if (!isInHeader)
            return null;

        return (words[0], words[errorIndex]) switch
        {
            ("if" or "while", "=") => new Hint("a comparison is written '=='", Replace(errorIndex, "==")),
            ("if", "{" or ":") => BlockHint("write 'if b then { ... } else { ... }'", "then"),
            ("while", "{" or ":") => BlockHint("write 'while b do { ... }'", "do"),
            ("repeat", "{" or ":") => BlockHint("write 'repeat n do { ... }', or 'do { ... } while b'", "do"),
            ("for", _) => BlockHint(ForHint, "do"),
            _ => null,
        };
    }

    /// <summary>Offers the keyword that is missing between a header and its block.</summary>
    private Hint BlockHint(string help, string keyword)
    {
        if (words[errorIndex] != "{" || errorIndex == 1)
            return new(help);
        return new(help, Replace(errorIndex, $"{keyword} {{"));
    }

    private static string GateMethodHint(string method)
    {
        if (method == "measure")
            return ForeignFunctions.MeasureHelp;
        return "there are no methods: a gate follows its qubits, as in 'q *= H' and 'l[0], l[1] *= CNOT'";
    }
}
