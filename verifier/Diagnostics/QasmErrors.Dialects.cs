using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Errors and warnings about pragmas, and about what other tools add or read differently.
internal static partial class QasmErrors
{
    public static Diagnostic IgnoredPragma(SourceSpan span) =>
        Warning(PragmaCode, span, "this pragma is ignored", "the results are those of the file without it");

    public static Diagnostic IgnoredResultType(SourceSpan span)
    {
        const string Help = "the results are the file's variables, so measure the qubits into bits";
        return Warning(PragmaCode, span, "the result type in this pragma is not computed", Help);
    }

    public static Diagnostic BraketBitOrder(SourceSpan span)
    {
        const string Message = "index 0 is the lowest bit here, but Braket's simulator makes it the highest";
        return Warning(DisagreementCode, span, Message, "read and write single bits");
    }

    public static Diagnostic NegativeBecomesUnsigned(SourceSpan span, BigInteger value)
    {
        var message = $"{value} meets a uint, so as in C it becomes a large unsigned number";
        return Warning(DisagreementCode, span, message, "cast the uint with int(...)");
    }

    public static DiagnosticException UnknownChannel(SourceSpan span, string name)
    {
        const string Help = "a named channel takes probabilities from 0 to 1, as in bit_flip(0.1)";
        return Invalid(span, $"Braket has no pragma '{name}' that takes these arguments", Help);
    }

    public static DiagnosticException NotSquareMatrix(SourceSpan span) =>
        Invalid(span, "expected a square matrix, as in [[0, 1], [1, 0]]");

    public static DiagnosticException WrongPragmaWidth(SourceSpan span, string name, int qubits) =>
        Invalid(span, $"this '{name}' pragma has the wrong size for {Count(qubits, "qubit")}");

    public static DiagnosticException NotPhysical(SourceSpan span, string name) =>
        Invalid(span, $"this '{name}' pragma does not keep the total probability at 1");

    public static DiagnosticException UnknownFeedbackKey(SourceSpan span, BigInteger key) =>
        Invalid(span, $"no measure_ff before this has the key {key}");
}
