using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Errors and warnings in expressions and assignments.
internal static partial class QasmErrors
{
    public static DiagnosticException NotConstant(SourceSpan span) =>
        Invalid(span, "this must be a constant");

    public static DiagnosticException SliceLengthNotConstant(SourceSpan span) =>
        Invalid(span, "here the length of a slice must be a constant");

    public static DiagnosticException NotScalar(SourceSpan span, string type) =>
        Invalid(span, $"expected a number or bits, not {type}");

    public static DiagnosticException NotInteger(SourceSpan span, string type) =>
        Invalid(span, $"expected an integer, not {type}");

    public static DiagnosticException NotSet(SourceSpan span) =>
        Invalid(span, "expected a set, as in {0, 3}");

    public static DiagnosticException MisplacedSetOrRange(SourceSpan span) =>
        Invalid(span, "a set or a range cannot stand here");

    public static DiagnosticException CannotConvert(SourceSpan span, string from, string to) =>
        Invalid(span, $"a value of type {from} cannot become {to}");

    public static DiagnosticException BadOperand(SourceSpan span, string symbol, string type) =>
        Invalid(span, $"'{symbol}' does not take {type}");

    public static DiagnosticException BadOperands(
        SourceSpan span,
        string symbol,
        string leftType,
        string rightType
    ) => Invalid(span, $"'{symbol}' does not take {leftType} and {rightType}");

    public static DiagnosticException NoSuchFunction(
        SourceSpan span,
        string name,
        IEnumerable<string> argumentTypes
    )
    {
        var types = string.Join(", ", argumentTypes);
        return Invalid(span, $"there is no function '{name}' that takes ({types})");
    }

    public static DiagnosticException BadSizeof(SourceSpan span) =>
        Invalid(span, "sizeof takes an array and one of its dimensions");

    public static DiagnosticException NotIndexable(SourceSpan span, string type) =>
        Invalid(span, $"a value of type {type} cannot be indexed");

    public static DiagnosticException EmptySlice(SourceSpan span) => Invalid(span, "this slice is empty");

    public static DiagnosticException BadConcatenation(SourceSpan span) =>
        Invalid(span, "'++' joins qubits, bits or arrays, all of one kind");

    public static DiagnosticException NotAssignable(SourceSpan span) =>
        Invalid(span, "this cannot be assigned");

    public static DiagnosticException WrongArrayType(SourceSpan span, string expected) =>
        Invalid(span, $"expected {expected}");

    public static DiagnosticException WrongItemCount(SourceSpan span, int expected, int found) =>
        Invalid(span, $"expected {Count(expected, "item")}, but found {found}");

    public static DiagnosticException DeviceDuration(SourceSpan span) =>
        NoMeaning(span, "this depends on 'dt', 'stretch' or 'durationof', whose values only a device knows");

    public static Diagnostic TruncatedDivision(SourceSpan span, BigInteger dividend, BigInteger divisor)
    {
        var message = $"{dividend} / {divisor} divides integers, so it is {dividend / divisor}";
        return Warning(TruncationCode, span, message, "write one side with a decimal point, as in 3.0 / 5");
    }

    public static DiagnosticException SelfConcatenation(SourceSpan span) =>
        Invalid(span, "a register cannot be joined with a part of itself");

    public static DiagnosticException NotDuration(SourceSpan span, string type) =>
        Invalid(span, $"expected a duration, not {type}", "give it a unit, as in 100ns");

    public static DiagnosticException NegativeDuration(SourceSpan span) =>
        Invalid(span, "nothing can last for a negative duration");
}
