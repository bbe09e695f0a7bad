using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Errors in branches, loops and subroutines.
internal static partial class QasmErrors
{
    public static DiagnosticException RepeatedCase(SourceSpan span) =>
        Invalid(span, "this arm repeats a case");

    public static DiagnosticException OutsideLoop(SourceSpan span, string keyword) =>
        Invalid(span, $"'{keyword}' must be inside a loop");

    public static DiagnosticException OpenLoopRange(SourceSpan span) =>
        Invalid(span, "a loop's range needs both its ends");

    public static DiagnosticException NotIterable(SourceSpan span) =>
        Invalid(span, "a loop runs over a range, a set, a register of bits or an array of one dimension");

    public static DiagnosticException BadReturnType(SourceSpan span, string type) =>
        Invalid(span, $"a def cannot return {type}");

    public static DiagnosticException ReturnOutsideSubroutine(SourceSpan span) =>
        Invalid(span, "'return' must be inside a def");

    public static DiagnosticException ReturnWithValue(SourceSpan span) =>
        Invalid(span, "this def returns no value");

    public static DiagnosticException ReturnWithoutValue(SourceSpan span, string type) =>
        Invalid(span, $"this def must return {type}");

    public static DiagnosticException CallHasNoValue(SourceSpan span, string name) =>
        Invalid(span, $"'{name}' returns no value");

    public static DiagnosticException WrongArgumentCount(
        SourceSpan span,
        string name,
        int expected,
        int given
    ) => Invalid(span, $"'{name}' takes {Count(expected, "argument")}, but is given {given}");

    public static DiagnosticException WrongQubitArgument(SourceSpan span, string expected, string found) =>
        Invalid(span, $"expected {expected}, but found {found}");

    public static DiagnosticException WrongArrayRank(SourceSpan span, string parameter, int rank) =>
        Invalid(span, $"'{parameter}' needs an array of {Count(rank, "dimension")}");

    public static DiagnosticException ArrayParameterWithoutAccess(SourceSpan span) =>
        Invalid(span, "an array is passed by reference, so it must be 'readonly' or 'mutable'");

    public static DiagnosticException BadParameterQualifier(SourceSpan span) =>
        Invalid(span, "only an array can be 'mutable', and no parameter is an input or an output");
}
