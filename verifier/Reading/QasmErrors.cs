using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Reading;

/// <summary>The diagnostics of OpenQASM files.</summary>
internal static class QasmErrors
{
    public const int FaultCode = 3002;

    private const int UnreadableCode = 3001;
    private const int MeaninglessCode = 3003;
    private const int TruncationCode = 3004;
    private const int TooLargeCode = 3005;

    /// <summary>The text is not valid OpenQASM, or is not among what docs/openqasm.md lists.</summary>
    public static DiagnosticException Unreadable(SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Error, UnreadableCode, span, message) { Help = help });

    public static DiagnosticException DeclaredTwice(SourceSpan span, string name, SourceSpan first) =>
        DiagnosticException.Error(
            UnreadableCode,
            span,
            $"'{name}' is declared twice",
            new Note(first, "it was first declared here")
        );

    /// <summary>A run does what the specification leaves undefined, or contradicts the file's header.</summary>
    public static DiagnosticException Fault(SourceSpan span, string message) =>
        DiagnosticException.Error(FaultCode, span, message);

    /// <summary>Valid OpenQASM whose meaning lies outside the file.</summary>
    public static DiagnosticException Meaningless(SourceSpan span, string message) =>
        DiagnosticException.Error(MeaninglessCode, span, message);

    public static DiagnosticException TooLarge(SourceSpan span, string message, string? flag = null) =>
        DiagnosticException.Limit(
            TooLargeCode,
            span,
            message,
            flag is null ? null : $"raise the limit with {flag}"
        );

    public static Diagnostic Truncation(SourceSpan span, string message) =>
        new(Severity.Warning, TruncationCode, span, message)
        {
            Help = "write one side with a decimal point, as in 3.0 / 5",
        };

    public static string Count(long number, string noun) => $"{number} {noun}{(number == 1 ? "" : "s")}";
}
