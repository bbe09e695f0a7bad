using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Limits. The file may well be right, but it is too large to read or to run.
internal static partial class QasmErrors
{
    public static DiagnosticException NestedTooDeeply(SourceSpan span, int limit) =>
        Limit(span, $"this is nested past the limit of {limit} levels", Raise("--max-nesting"));

    public static DiagnosticException FileTooLarge(SourceSpan span, long limit) =>
        Limit(span, $"the file expands past the limit of {limit} operations", Raise("--max-size"));

    public static DiagnosticException TooManyIncludes(SourceSpan span, int limit) =>
        Limit(span, $"this is past the limit of {limit} includes");

    public static DiagnosticException LiteralTooLong(SourceSpan span, int limit) =>
        Limit(span, $"this literal is past the limit of {limit} characters");

    public static DiagnosticException TypeTooWide(SourceSpan span, string type, int limit) =>
        Limit(span, $"{type} is past the limit of {limit} bits");

    public static DiagnosticException ArrayTooLarge(SourceSpan span, int limit) =>
        Limit(span, $"this array is past the limit of {limit} numbers or bits");

    public static DiagnosticException SizeTooLarge(SourceSpan span, int limit) =>
        Limit(span, $"this size is past the limit of {limit}");

    public static DiagnosticException GateTooLong(SourceSpan span, int limit) =>
        Limit(span, $"this gate expands past the limit of {limit} steps");

    public static DiagnosticException GatePowerTooWide(SourceSpan span, int limit) =>
        Limit(span, $"a fractional power of a defined gate is limited to {limit} qubits");

    public static DiagnosticException CallsTooDeep(SourceSpan span, int limit) =>
        Limit(span, $"calls are nested past the limit of {limit} levels, or of 2^30 variables");

    private static string Raise(string flag) => $"raise the limit with {flag}";
}
