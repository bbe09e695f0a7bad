using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Compiler.Diagnostics;

/// <summary>
/// Every refusal and warning of this project, with its code, wording and help. A refusal is an
/// exception for the caller to throw.
/// </summary>
internal static class CompilerDiagnostics
{
    private const int OutOfStepsCode = 1001;
    private const int LayoutTooLargeCode = 1002;
    private const int CircuitTooLargeCode = 1003;
    private const int DrawingTooLargeCode = 1004;
    private const int RealUnsupportedCode = 1007;
    private const int BadDurationCode = 1008;
    private const int AlwaysAbortsCode = 1009;
    private const int NumberTooLargeCode = 1010;
    private const int InputMustBeGivenCode = 1030;
    private const int MayOverflowCode = 1100;
    private const int TooManyBroadcastsCode = 1101;
    private const int ForcedCode = 1120;
    private const int BarrierOmittedCode = 1130;
    private const int MatrixTooWideCode = 1400;

    public static DiagnosticException OutOfSteps(SourceSpan span, long maxSteps)
    {
        var message = $"compiling takes more than the limit of {maxSteps} evaluation steps";
        return DiagnosticException.Limit(OutOfStepsCode, span, message, "raise --max-steps");
    }

    /// <param name="type">The type of the value, as the source writes it.</param>
    /// <param name="places">How many qubits and bits the layout had reached.</param>
    /// <param name="size">The length or height at which it reached them.</param>
    /// <param name="fittingBound">A lower bound at which the layout is known to fit.</param>
    public static DiagnosticException LayoutTooLarge(
        SourceSpan span,
        string type,
        int bound,
        long places,
        long size,
        long maxLayoutSize,
        int? fittingBound
    )
    {
        var message =
            $"at --bound {bound} the layout of {type} is too large: "
            + $"it has {places} qubits and bits by size {size}, past the limit of {maxLayoutSize}";
        if (fittingBound is not null)
            message += $"; --bound {fittingBound} would fit";
        return DiagnosticException.Limit(
            LayoutTooLargeCode,
            span,
            message,
            "the limit grows with --max-size"
        );
    }

    public static DiagnosticException CircuitTooLarge(SourceSpan span, long maxSize)
    {
        var message = $"the circuit is past the limit of {maxSize} operations";
        return DiagnosticException.Limit(
            CircuitTooLargeCode,
            span,
            message,
            "lower --bound, or raise --max-size"
        );
    }

    /// <param name="cause">What goes wrong, as a clause.</param>
    public static DiagnosticException AlwaysAborts(SourceSpan span, string cause) =>
        DiagnosticException.Error(AlwaysAbortsCode, span, $"{cause}, so every run would abort here");

    public static DiagnosticException NumberTooLarge(SourceSpan span)
    {
        const string Help = "take a remainder at each step, or compute with Real";
        return DiagnosticException.Limit(NumberTooLargeCode, span, "this number reaches 2^62", Help);
    }

    /// <param name="use">What needs the value, such as "this angle".</param>
    public static DiagnosticException OpenRealUnsupported(SourceSpan span, string use, string target)
    {
        const string Help =
            "give the input a value with --input, or use it only in the angles of "
            + "built-in gates, with + - * and /";
        var message = $"{use} depends on an open input in a way that {target} cannot compute";
        return DiagnosticException.Limit(RealUnsupportedCode, span, message, Help);
    }

    public static bool IsUnsupportedReal(DiagnosticException failure) =>
        failure.Diagnostic.Code == RealUnsupportedCode;

    public static DiagnosticException MeasuredRealUnsupported(SourceSpan span, string use, string target)
    {
        const string Help =
            "a built-in rotation by a sum of terms that each depend on one bit works on every target";
        var message =
            $"{use} depends on measurements in a way that {target} can neither compute nor list the cases of";
        return DiagnosticException.Limit(RealUnsupportedCode, span, message, Help);
    }

    public static DiagnosticException CarriedRealUnsupported(SourceSpan span, string use, string target)
    {
        const string Help =
            "keep a Nat in the loop and compute the Real from it, or give the loop a known count";
        var message =
            $"{use} depends on a Real that a run-time loop changes, in a way that {target} cannot compute";
        return DiagnosticException.Limit(RealUnsupportedCode, span, message, Help);
    }

    public static DiagnosticException CarriedRealResult(SourceSpan span, string name)
    {
        const string Help =
            "leave it out with 'output', or keep a Nat in the loop and compute the Real from it";
        var message =
            $"the result '{name}' holds a Real that a run-time loop changes, and a file returns only bits";
        return DiagnosticException.Limit(RealUnsupportedCode, span, message, Help);
    }

    public static DiagnosticException BadDuration(SourceSpan span) =>
        DiagnosticException.Error(
            BadDurationCode,
            span,
            "a duration must be a real number from 0 up, and a whole one in dt"
        );

    public static Diagnostic MayOverflow(SourceSpan span, string cause)
    {
        const string Help =
            "'qplc verify' gives the probability; raise --bound, or let --max-overflow choose it";
        return new(Severity.Warning, MayOverflowCode, span, cause) { Help = Help };
    }

    public static Diagnostic TooManyBroadcasts(SourceSpan span, long count, string consumer, int maxCount)
    {
        var message = $"the circuit has {count} broadcasts, and a job on {consumer} holds about {maxCount}";
        return new(Severity.Warning, TooManyBroadcastsCode, span, message) { Help = "lower --bound" };
    }

    /// <param name="total">All that one place is forced to do for one cause.</param>
    /// <param name="count">How many times it is forced.</param>
    public static Diagnostic Forced(ForcedOperation total, int count, string target)
    {
        var (reason, help) = Explain(total.Cause);
        List<string> costs = [];
        if (total.Measurements > 0)
            costs.Add(Count(total.Measurements, "measurement"));
        if (total.Resets > 0)
            costs.Add(Count(total.Resets, "reset"));
        if (costs.Count == 0)
            costs.Add(Count(count, "conditional gate"));

        var message = $"on {target}, {reason}, which costs {string.Join(" and ", costs)}";
        return new(Severity.Warning, ForcedCode, total.Span, message) { Help = help };

        static string Count(int number, string noun) => number == 1 ? $"1 {noun}" : $"{number} {noun}s";
    }

    public static DiagnosticException InputMustBeGiven(SourceSpan span, string name, string target)
    {
        var message = $"{target} has no parameters, so the input '{name}' needs a value";
        Diagnostic error = new(Severity.Error, InputMustBeGivenCode, span, message);
        return new(error with { Help = $"give it one, as in --input {name}=pi/4" });
    }

    public static Diagnostic BarrierOmitted(SourceSpan span, string target)
    {
        const string Help =
            "pytket and Qiskit do read barriers, so for them replace '// barrier' with 'barrier'";
        var message = $"on {target}, barriers and delays are only comments, because Cirq refuses them";
        return new(Severity.Warning, BarrierOmittedCode, span, message) { Help = Help };
    }

    /// <summary>Synthesis does not know where the gate is applied, so its caller adds the span.</summary>
    public static DiagnosticException MatrixTooWide(string gate, int arity, int maxArity)
    {
        const string Help =
            "declare the gate as a sequence of smaller ones, "
            + "or use 'ctrl' for qubits that only control it";
        var message =
            $"the matrix of '{gate}' is on {arity} qubits, "
            + $"and the largest that can be compiled is on {maxArity}";
        return DiagnosticException.Limit(MatrixTooWideCode, default, message, Help);
    }

    public static DiagnosticException DrawingTooLarge(long maxCells)
    {
        var message = $"the drawing is past the limit of {maxCells} cells";
        return DiagnosticException.Limit(
            DrawingTooLargeCode,
            default,
            message,
            "lower --bound or the inputs"
        );
    }

    private static (string Reason, string Help) Explain(ForcedCause cause) =>
        cause switch
        {
            ForcedCause.Logic => (
                "this needs a value that must be computed on a spare qubit",
                "the targets openqasm3, qdk and ibm-expr compute conditions without qubits"
            ),
            ForcedCause.ConditionalMeasurement => (
                "this measurement is made even on the runs that do not reach it",
                "the target cannot measure inside a branch; measure before or after it, if you can"
            ),
            ForcedCause.ConditionalReset => (
                "a qubit that only some runs reset here is measured and flipped instead",
                "the target cannot reset inside a branch; make the qubit before it, if you can"
            ),
            ForcedCause.UnwrittenBit => (
                "some runs skip this measurement, so its bit is first measured from a clean qubit",
                "only a measurement can give a bit its first value; measure on every run, if you can"
            ),
            ForcedCause.ComputedResult => (
                "a result that comes from here is put on a spare qubit, and measured",
                "only a measurement outside any branch or loop can write the result"
            ),
            ForcedCause.EndlessLoop => (
                "this loop gets its condition from measuring a qubit",
                "the target cannot compile a loop whose condition is always true"
            ),
            ForcedCause.SuperposedReset => (
                "a qubit that is used again here is measured before its reset",
                "the target's reset is wrong on a qubit in superposition"
            ),
            _ => throw new UnreachableException($"Unexpected cause: {cause}."),
        };
}
