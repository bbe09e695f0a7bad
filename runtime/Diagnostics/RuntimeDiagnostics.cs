using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Runtime.Diagnostics;

/// <summary>
/// Every error and warning that the runtime raises, with its code, wording and help.
/// A method returns the exception, and its caller throws it. docs/errors.md explains each code.
/// </summary>
internal static class RuntimeDiagnostics
{
    private const int OutOfMemoryCode = 2001;
    private const int GateTooLongCode = 2101;
    private const int ResultTooLargeCode = 2102;
    private const int DensityTooLargeCode = 2201;
    private const int ResultsTooLongCode = 2202;
    private const int TooManyInputsCode = 2203;
    private const int GateTooLongToDenoteCode = 2204;
    private const int NoLayoutHeaderCode = 4002;
    private const int BadCountsCode = 4003;
    private const int GuessedKeyScopeCode = 4004;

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

    // Decoding: the compiled file

    public static DiagnosticException NoLayoutHeader(SourceText qasm) =>
        Error(
            NoLayoutHeaderCode,
            StartOf(qasm),
            "this file has no qplc layout header",
            "give the file that 'qplc compile' wrote, and not a transpiled copy"
        );

    // Decoding: the structure of a counts file

    public static DiagnosticException CountsNotJson(SourceSpan place) =>
        BadCounts(place, "this is not valid JSON, nor one shot a line");

    public static DiagnosticException CountsNotUnicode(SourceSpan place) =>
        BadCounts(place, "a string in this file is not valid Unicode");

    public static DiagnosticException LineIsNotOneShot(SourceSpan line) =>
        BadCounts(line, "a line must be one shot", """write counts as JSON, as in {"01": 37}""");

    public static DiagnosticException ExpectedCountsOrShots(SourceSpan place) =>
        BadCounts(place, "expected an object that maps keys to counts, or a list of shots");

    public static DiagnosticException SeveralExperiments(SourceSpan place, int count) =>
        BadCounts(place, $"this file has the results of {count} circuits", "save those of one circuit alone");

    public static DiagnosticException BadRegister(SourceSpan registers) =>
        BadCounts(registers, "each register must be a name and a size");

    public static DiagnosticException ResultWidthDiffers(SourceSpan registers, int listed, int compiled) =>
        BadCounts(registers, $"'result' has {listed} bits here, but {compiled} in the compiled file");

    // Decoding: the counts

    public static DiagnosticException BadCount(SourceSpan key, double count)
    {
        const string Message = "a count must be a whole number from 0 to 2^48, and a probability from 0 to 1";
        if (count < 0)
            return BadCounts(key, Message, "turn quasi-probabilities into probabilities first");
        return BadCounts(key, Message);
    }

    public static DiagnosticException FractionalCount(SourceSpan key, double total) =>
        BadCounts(key, $"a count must be a whole number, and as probabilities these sum to {total:G6}");

    public static DiagnosticException NoShots(SourceSpan place) =>
        BadCounts(place, "there are no shots here");

    public static DiagnosticException TooManyShots(SourceSpan place) =>
        BadCounts(place, "there are more than 2^48 shots here");

    // Decoding: the keys

    /// <param name="memoryWidth">The bits of all the classical registers.</param>
    /// <param name="keysHoldMemory">Whether keys are being read as all the registers.</param>
    public static DiagnosticException WrongKeyWidth(
        SourceSpan key,
        int keyWidth,
        int resultWidth,
        int memoryWidth,
        bool keysHoldMemory
    )
    {
        var message = $"this key has {keyWidth} bits, but 'result' has {resultWidth}";
        if (keysHoldMemory)
            message += $", and all the registers have {memoryWidth}";
        if (keyWidth == memoryWidth)
            return BadCounts(key, message, "if the keys hold all the file's registers, add --keys memory");
        return BadCounts(key, message);
    }

    public static DiagnosticException BadBinaryKey(SourceSpan key) =>
        BadCounts(key, "a key must be made of 0 and 1, or be like 0x1f or [One, Zero]");

    public static DiagnosticException BadHexadecimalKey(SourceSpan key) =>
        BadCounts(key, "only hexadecimal digits may follow 0x");

    public static DiagnosticException BadShotBit(SourceSpan key, string item) =>
        BadCounts(key, $"a shot's bit must be One, Zero, 1 or 0, not '{item}'");

    /// <summary>A warning that hexadecimal keys were taken to hold every register.</summary>
    public static Diagnostic KeysReadAsMemory(SourceSpan key, int resultWidth, int memoryWidth) =>
        GuessedKeyScope(
            key,
            $"all {memoryWidth} classical bits, since one is wider than the {resultWidth} of 'result'"
        );

    /// <summary>A warning that hexadecimal keys were taken to hold the result alone.</summary>
    public static Diagnostic KeysReadAsResult(SourceSpan key, int resultWidth, int memoryWidth) =>
        GuessedKeyScope(
            key,
            $"the {resultWidth} bits of 'result' alone, "
                + $"though Qiskit's raw data would hold all {memoryWidth} classical bits"
        );

    private static Diagnostic GuessedKeyScope(SourceSpan key, string reading) =>
        new(Severity.Warning, GuessedKeyScopeCode, key, $"the keys are read as {reading}")
        {
            Help = "say --keys result or --keys memory",
        };

    private static DiagnosticException BadCounts(SourceSpan place, string message, string? help = null) =>
        Error(BadCountsCode, place, message, help);

    private static DiagnosticException Error(int code, SourceSpan place, string message, string? help) =>
        new(new Diagnostic(Severity.Error, code, place, message) { Help = help });

    private static SourceSpan StartOf(SourceText file) => new(file, 0, 0);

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
