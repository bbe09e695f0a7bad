using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Errors in the text and in its includes. An empty `found` stands for the end of the text.
internal static partial class QasmErrors
{
    public static DiagnosticException UnterminatedComment(SourceSpan span) =>
        Invalid(span, "expected '*/' to close this comment");

    public static DiagnosticException MalformedLiteral(SourceSpan span, string text) =>
        Invalid(span, $"{text} is not a number or a string of bits");

    public static DiagnosticException ExpectedSymbol(SourceSpan span, string found, string symbol) =>
        Expected(span, found, $"'{symbol}'");

    public static DiagnosticException ExpectedCommaOr(SourceSpan span, string found, string close) =>
        Expected(span, found, $"',' or '{close}'");

    public static DiagnosticException ExpectedName(SourceSpan span, string found) =>
        Expected(span, found, "a name");

    public static DiagnosticException ExpectedIndex(SourceSpan span, string found) =>
        Expected(span, found, "an index");

    public static DiagnosticException ExpectedExpression(SourceSpan span, string found) =>
        Expected(span, found, "an expression");

    public static DiagnosticException ExpectedType(SourceSpan span, string found) =>
        Expected(span, found, "a type");

    public static DiagnosticException ExpectedStatement(SourceSpan span, string found) =>
        Expected(span, found, "a statement");

    public static DiagnosticException ExpectedSwitchArm(SourceSpan span, string found) =>
        Expected(span, found, "'case', 'default' or '}'");

    public static DiagnosticException ExpectedFileName(SourceSpan span, string found) =>
        Expected(span, found, "a quoted file name");

    public static DiagnosticException ExpectedVersion(SourceSpan span, string found) =>
        Expected(span, found, "version 2 or 3");

    public static DiagnosticException MisplacedVersion(SourceSpan span) =>
        Invalid(span, "the version must be the file's first statement");

    public static DiagnosticException ExternFunction(SourceSpan span) =>
        NoMeaning(span, "'extern' has no meaning here: its function lies outside the file");

    public static DiagnosticException PulseDefinition(SourceSpan span, string keyword) =>
        NoMeaning(span, $"'{keyword}' has no meaning here: pulses are not simulated");

    public static DiagnosticException UnreadableInclude(SourceSpan span, string path) =>
        Invalid(span, $"cannot read '{path}'");

    public static DiagnosticException CyclicInclude(SourceSpan span, string name, int maxDepth) =>
        Invalid(span, $"'{name}' includes itself, or includes are nested more than {maxDepth} deep");

    private static DiagnosticException Expected(SourceSpan span, string found, string expected)
    {
        if (found.Length == 0)
            return Invalid(span, $"expected {expected}, but found the end of the text");
        return Invalid(span, $"expected {expected}, but found '{found}'");
    }
}
