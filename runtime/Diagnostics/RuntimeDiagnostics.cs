using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Runtime.Diagnostics;

/// <summary>
/// Every error and warning that the runtime raises, with its code, wording and help.
/// A method returns the exception, and its caller throws it. docs/errors.md explains each code.
/// </summary>
internal static partial class RuntimeDiagnostics
{
    private const int OutOfMemoryCode = 2001;
    private const int GateTooLongCode = 2101;
    private const int ResultTooLargeCode = 2102;
    private const int DensityTooLargeCode = 2201;
    private const int ResultsTooLongCode = 2202;
    private const int TooManyInputsCode = 2203;
    private const int GateTooLongToDenoteCode = 2204;

    // Memory

    /// <summary>Whether a failure is a refusal for want of memory.</summary>
    public static bool IsOutOfMemory(DiagnosticException failure) =>
        failure.Diagnostic.Code == OutOfMemoryCode;

    public static DiagnosticException StateExceedsMemory(int qubits, double bytes, long limit) =>
        OutOfMemory($"{StateNeeds(qubits, bytes)}, and {LimitIs(limit)}");

    public static DiagnosticException StateExceedsOneArray(int qubits, double bytes) =>
        OutOfMemory($"{StateNeeds(qubits, bytes)}, which is more than one array can hold");

    public static DiagnosticException StateExceedsRemainingMemory(int qubits, double bytes, long limit) =>
        OutOfMemory($"{StateNeeds(qubits, bytes)} beside the other states, and {LimitIs(limit)}");

    public static DiagnosticException BranchesExceedMemory(int branches, long limit) =>
        OutOfMemory(
            $"the states of {branches} branches need over {FormatBytes(limit)}, and {LimitIs(limit)}"
        );

    // The interpreter

    public static DiagnosticException GateTooLong(SourceSpan gate, double steps) =>
        DiagnosticException.Limit(
            GateTooLongCode,
            gate,
            $"this gate expands in {steps:G3} steps, past the limit of --max-steps"
        );

    public static DiagnosticException ResultTooLarge(SourceText program, double parts) =>
        DiagnosticException.Limit(
            ResultTooLargeCode,
            StartOf(program),
            $"a result has {parts:G3} parts to print, past the limit of --max-steps"
        );

    // The denotational and small-step semantics

    public static DiagnosticException DensityTooLarge(SourceText program, int qubits, int maxEntries) =>
        DiagnosticException.Limit(
            DensityTooLargeCode,
            StartOf(program),
            $"a density matrix on {qubits} qubits has more than the limit of "
                + $"{maxEntries} entries that are not zero",
            "'qplc run' holds far larger states"
        );

    public static DiagnosticException ResultsTooLong(SourceText program, int maxParts) =>
        DiagnosticException.Limit(
            ResultsTooLongCode,
            StartOf(program),
            $"the results have more than the limit of {maxParts} constructors to print"
        );

    /// <param name="size">The smallest size of input that passes a limit.</param>
    public static DiagnosticException TooManyInputs(
        SourceSpan procedure,
        string name,
        int size,
        int maxValues,
        int maxParts
    )
    {
        var message =
            $"the inputs of '{name}' up to size {size} pass the limit of "
            + $"{maxValues} values or {maxParts} constructors";
        var help = size > 0 ? $"use --bound {size - 1}" : null;
        return DiagnosticException.Limit(TooManyInputsCode, procedure, message, help);
    }

    public static DiagnosticException GateTooLongToDenote(SourceSpan gate, int maxGates) =>
        DiagnosticException.Limit(
            GateTooLongToDenoteCode,
            gate,
            $"this gate expands to more than the limit of {maxGates} gates"
        );

    private static SourceSpan StartOf(SourceText file) => new(file, 0, 0);

    private static DiagnosticException Error(int code, SourceSpan place, string message, string? help) =>
        new(new Diagnostic(Severity.Error, code, place, message) { Help = help });

    private static DiagnosticException OutOfMemory(string message) =>
        DiagnosticException.Limit(
            OutOfMemoryCode,
            default,
            message,
            "raise --max-memory, measure or discard qubits sooner, or sample with --shots"
        );

    private static string StateNeeds(int qubits, double bytes) =>
        $"a state of {qubits} entangled qubits needs {FormatBytes(bytes)}";

    private static string LimitIs(long limit) => $"the limit on memory is {FormatBytes(limit)}";

    private static string FormatBytes(double bytes)
    {
        if (!double.IsFinite(bytes))
            return "over 2^1023 bytes";

        string[] units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
        var unit = (int)Math.Log2(Math.Max(1, bytes)) / 10;
        if (unit >= units.Length)
            return $"2^{Math.Log2(bytes):0} bytes";
        return $"{bytes / Math.Pow(1024, unit):0.#} {units[unit]}";
    }
}
