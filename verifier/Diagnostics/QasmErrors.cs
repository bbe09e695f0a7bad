using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

/// <summary>
/// The catalogue of diagnostics about OpenQASM files, with one method for each. This part holds the
/// codes, and each other part holds the wording for one topic.
/// </summary>
internal static partial class QasmErrors
{
    /// <summary>The text is not valid OpenQASM, or docs/openqasm.md does not list it.</summary>
    private const int InvalidCode = 3001;

    /// <summary>A run has undefined behaviour, or contradicts the file's layout header.</summary>
    private const int FaultCode = 3002;

    /// <summary>The text is valid, but its meaning lies outside the file.</summary>
    private const int NoMeaningCode = 3003;

    private const int TruncationCode = 3004;
    private const int LimitCode = 3005;
    private const int PragmaCode = 3006;

    /// <summary>The text is read as the specification says, but some tools give another value.</summary>
    private const int DisagreementCode = 3007;

    private const int NoJsonFormCode = 3030;

    /// <summary>Whether a diagnostic shows that the file goes wrong when it runs.</summary>
    public static bool IsFault(Diagnostic diagnostic) => diagnostic.Code == FaultCode;

    private static DiagnosticException Invalid(SourceSpan span, string message, string? help = null) =>
        new(new Diagnostic(Severity.Error, InvalidCode, span, message) { Help = help });

    private static DiagnosticException Fault(SourceSpan span, string message) =>
        new(DeferredFault(span, message));

    /// <summary>A fault that is stored in the code, and thrown only if a run reaches it.</summary>
    private static Diagnostic DeferredFault(SourceSpan span, string message) =>
        new(Severity.Error, FaultCode, span, message);

    private static DiagnosticException NoMeaning(SourceSpan span, string message) =>
        DiagnosticException.Error(NoMeaningCode, span, message);

    private static DiagnosticException Limit(SourceSpan span, string message, string? help = null) =>
        DiagnosticException.Limit(LimitCode, span, message, help);

    private static Diagnostic Warning(int code, SourceSpan span, string message, string help) =>
        new(Severity.Warning, code, span, message) { Help = help };

    private static string Count(long number, string noun)
    {
        if (number == 1)
            return $"1 {noun}";
        return $"{number} {noun}s";
    }
}
