using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Faults: a run has undefined behaviour, or the file contradicts its layout header.
internal static partial class QasmErrors
{
    public static DiagnosticException DivisionByZero(SourceSpan span) => Fault(span, "this divides by zero");

    public static DiagnosticException NegativeShift(SourceSpan span) =>
        Fault(span, "this shifts by a negative number");

    public static DiagnosticException NegativeIntegerPower(SourceSpan span) =>
        Fault(span, "an integer has no negative power: write it with a decimal point");

    public static DiagnosticException IntegerOverflow(SourceSpan span, BigInteger value, string type) =>
        Fault(span, $"{value} does not fit in {type}, and not every toolchain wraps it");

    public static DiagnosticException PowerOverflow(SourceSpan span, string type) =>
        Fault(span, $"this power does not fit in {type}, and not every toolchain wraps it");

    public static DiagnosticException OverlappingArrays(SourceSpan span) =>
        Fault(span, "a mutable array overlaps another array in this call");

    public static DiagnosticException NotFinite(SourceSpan span) =>
        Fault(span, "this is not a finite number");

    public static DiagnosticException GateArgumentNotFinite(SourceSpan span) =>
        Fault(span, "an argument of this gate is not a finite number");

    public static DiagnosticException ZeroStep(SourceSpan span) =>
        Fault(span, "the step of a range cannot be 0");

    public static DiagnosticException IndexOutOfRange(SourceSpan span, BigInteger index, int length) =>
        Fault(span, $"the index {index} is out of range for a length of {length}");

    public static DiagnosticException SliceOutOfRange(SourceSpan span, int length) =>
        Fault(span, $"this slice is out of range for a length of {length}");

    public static DiagnosticException RepeatedQubit(SourceSpan span) =>
        Fault(span, "one qubit is given twice");

    public static DiagnosticException UsedBeforeReset(SourceSpan span, string qubit) =>
        Fault(span, $"{qubit} is used before it is reset");

    public static DiagnosticException UsedBeforeWritten(SourceSpan span, string variable) =>
        Fault(span, $"{variable} is used before it is written");

    public static DiagnosticException WrongResultWidth(SourceSpan span, int expected, int found) =>
        Fault(span, $"the layout gives 'result' {expected} bits, but it has {found}");

    public static DiagnosticException LayoutRepeatsQubit(SourceSpan span) =>
        Fault(span, "the layout names one qubit twice");

    public static DiagnosticException LayoutQubitUndeclared(SourceSpan span, int wire) =>
        Fault(span, $"the layout names q[{wire}], which is not declared");

    public static DiagnosticException InvalidResult(SourceSpan span) =>
        Fault(span, "a run leaves bits in 'result' that no value has");

    public static Diagnostic MissingReturn(SourceSpan span, string name) =>
        DeferredFault(span, $"'{name}' ends without returning a value");

    public static Diagnostic SliceWrapsRound(SourceSpan span) =>
        DeferredFault(span, "this slice wraps round the end");

    public static Diagnostic RegisterSizesDifferAtRunTime(SourceSpan span) =>
        DeferredFault(span, SizesDiffer);

    public static Diagnostic MeasurementSizesDifferAtRunTime(SourceSpan span) =>
        DeferredFault(span, "the qubits and the bits differ in number");
}
