using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Runtime.Diagnostics;

// What `decode` says about a compiled file and a device's results.
internal static partial class RuntimeDiagnostics
{
    public const string BitStringOrderAssumed =
        "bit strings were read with index 0 last, as Qiskit writes them; "
        + "--from braket, qdk, pytket or cirq puts it first";

    public const string IntegerOrderAssumed =
        "integers were read with index 0 as the lowest bit, as Qiskit writes them; "
        + "--from braket, qdk, pytket or cirq makes it the highest";

    public const string ArrayOrderAssumed =
        "arrays were read with index 0 first, whichever tool --from names; "
        + "Qiskit's to_bool_array() puts it last, and needs --reverse-bits";

    public const string Version2OrderAssumed =
        "keys were read with index 0 first, as pytket and Cirq write them; --from qiskit puts it last";

    private const int NoLayoutHeaderCode = 4002;
    private const int BadCountsCode = 4003;
    private const int GuessedKeyScopeCode = 4004;
    private const int LeadingZerosCode = 4010;
    private const int ToolIgnoredCode = 4011;

    private const int MaxNamesShown = 6;
    private const int MaxNameLength = 30;

    // The compiled file

    public static DiagnosticException NoLayoutHeader(SourceText qasm) =>
        Error(
            NoLayoutHeaderCode,
            StartOf(qasm),
            "this file has no qplc layout header",
            "give the file that 'qplc compile' wrote, and not a transpiled copy"
        );

    // The structure of a counts file

    public static DiagnosticException CountsNotJson(SourceSpan place) =>
        BadCounts(place, "this is not valid JSON, nor a value as Python prints it");

    public static DiagnosticException CountsNotUnicode(SourceSpan place) =>
        BadCounts(place, "a string in this file is not valid Unicode");

    public static DiagnosticException LineIsNotOneShot(SourceSpan line) =>
        BadCounts(line, "a line must be one shot", "put a comma or a tab between a key and its count");

    public static DiagnosticException ExpectedCountsOrShots(SourceSpan place) =>
        BadCounts(place, "expected an object that maps keys to counts, or a list of shots");

    public static DiagnosticException SeveralExperiments(SourceSpan place, int count) =>
        BadCounts(place, $"this file has the results of {count} circuits", "save those of one circuit alone");

    public static DiagnosticException BadRegister(SourceSpan registers) =>
        BadCounts(registers, "each register must be a name and a size");

    public static DiagnosticException ResultWidthDiffers(SourceSpan registers, long listed, int compiled) =>
        BadCounts(registers, $"'result' has {listed} bits here, but {compiled} in the compiled file");

    public static DiagnosticException UnknownFormat(SourceSpan place) =>
        BadCounts(place, "this is not JSON, a value that Python printed, a table or a list of shots");

    public static DiagnosticException NoCountsAmong(SourceSpan field, IEnumerable<string> names) =>
        BadCounts(field, $"there are no counts, and no register 'result', among {Quote(names)}");

    public static DiagnosticException BadField(SourceSpan field, string name) =>
        BadCounts(field, $"the field '{name}' is missing, or is not as its tool writes it");

    public static DiagnosticException BadBitOrder(SourceSpan field) =>
        BadCounts(field, "'bitOrder' must be 'index0First' or 'index0Last'");

    public static DiagnosticException PrintIsAbridged(SourceSpan dots) =>
        BadCounts(dots, "Python left out some shots here", "print the array's tolist() instead");

    public static DiagnosticException PrintHasNoShots(SourceSpan place) =>
        BadCounts(place, "this object was printed without its shots", "print its get_counts()");

    public static DiagnosticException DamagedArray(SourceSpan place) =>
        BadCounts(place, "the data of this NumPy array is damaged or cut short");

    public static DiagnosticException ArrayIsNotBits(SourceSpan place) =>
        BadCounts(place, "this array does not hold a row of bits for each shot");

    public static DiagnosticException ArrayTooLarge(SourceSpan place, long bytes) =>
        DiagnosticException.Limit(
            BadCountsCode,
            place,
            $"this array unpacks to {FormatBytes(bytes)}, past the limit on a file's size",
            "raise the limit with --max-file-size"
        );

    public static DiagnosticException TooManyAxes(SourceSpan place) =>
        BadCounts(
            place,
            "this has more axes than shots and bits, as a sweep of parameters does",
            "save the shots of one set of parameters alone"
        );

    public static DiagnosticException UnevenRegisters(SourceSpan place) =>
        BadCounts(place, "the registers here have different numbers of shots");

    public static DiagnosticException BadCirqLine(SourceSpan line) =>
        BadCounts(line, "a line of a Cirq result must be like 'result_0=0110'");

    public static DiagnosticException BadQirRecord(SourceSpan line) =>
        BadCounts(line, "a shot must be START, then OUTPUT records with values, then END");

    public static DiagnosticException UnfinishedQirShot(SourceSpan end) =>
        BadCounts(end, "the last shot has no END, so the file is cut short");

    // Tables

    public static DiagnosticException UnknownColumns(SourceSpan place, IEnumerable<string> names) =>
        BadCounts(
            place,
            $"cannot tell which of the columns {Quote(names)} hold the shots",
            "name two of them 'outcome' and 'count'"
        );

    public static DiagnosticException RaggedRow(SourceSpan row, int cells, int expected) =>
        BadCounts(row, $"this row has {cells} cells, but the first has {expected}");

    public static DiagnosticException EmptyCell(SourceSpan row) =>
        BadCounts(row, "this row has an empty cell in place of a key or a bit");

    public static DiagnosticException KeyInPlaceOfCount(SourceSpan cell) =>
        BadCounts(
            cell,
            "this looks like a key, but its column is read as counts",
            "name the columns 'outcome' and 'count'"
        );

    // Named bits

    public static DiagnosticException MissingBit(SourceSpan place, int bit, IEnumerable<string> registers) =>
        BadCounts(place, $"bit {bit} of 'result' is not in these results, which have {Quote(registers)}");

    public static DiagnosticException ExtraBit(SourceSpan place, int bit, int width) =>
        BadCounts(place, $"these results have bit {bit} of 'result', but the compiled file has {width} bits");

    public static DiagnosticException RepeatedBit(SourceSpan place, int bit) =>
        BadCounts(place, $"these results have bit {bit} of 'result' twice");

    public static DiagnosticException WrongColumnCount(SourceSpan key, int bits, int named) =>
        BadCounts(key, $"this shot has {bits} bits, but {named} are named");

    // The counts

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

    // The keys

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
        if (keyWidth < resultWidth)
            return BadCounts(key, message, "check that it is from this file, and has its leading zeros");
        return BadCounts(key, message);
    }

    public static DiagnosticException BadBinaryKey(SourceSpan key) =>
        BadCounts(key, "a key must be made of 0 and 1, or be like 0x1f or [One, Zero]");

    public static DiagnosticException BadHexadecimalKey(SourceSpan key) =>
        BadCounts(key, "only hexadecimal digits may follow 0x");

    public static DiagnosticException BadShotBit(SourceSpan key, string item) =>
        BadCounts(key, $"a shot's bit must be One, Zero, Loss, 1 or 0, not '{Shorten(item)}'");

    public static DiagnosticException IntegerTooLarge(SourceSpan key, int resultWidth) =>
        BadCounts(key, $"as an integer, this key is too large for the {resultWidth} bits of 'result'");

    public static DiagnosticException KeyWasRounded(SourceSpan key) =>
        BadCounts(
            key,
            "a spreadsheet has rounded this key as if it were a number, so its bits are lost",
            "import the column of keys as text"
        );

    public static DiagnosticException RegisterOrderUnknown(SourceSpan key) =>
        BadCounts(
            key,
            "this shot holds all the registers, and tools differ on their order",
            "name the tool with --from"
        );

    public static Diagnostic LeadingZerosRestored(SourceSpan key, int width)
    {
        var message =
            $"this key has fewer than {width} bits, so a spreadsheet may have dropped leading zeros: "
            + "they were put back";
        return new(Severity.Warning, LeadingZerosCode, key, message)
        {
            Help = "check that the keys are bit strings from this file, and save them as text",
        };
    }

    public static Diagnostic ToolIgnored(SourceSpan place, string actual, string given)
    {
        var message =
            $"this file has the format and the bit order of '{actual.ToLowerInvariant()}', "
            + $"so --from {given.ToLowerInvariant()} is ignored";
        return new(Severity.Warning, ToolIgnoredCode, place, message);
    }

    /// <summary>A warning that keys that are numbers were taken to hold every register.</summary>
    public static Diagnostic KeysReadAsMemory(SourceSpan key, int resultWidth, int memoryWidth) =>
        GuessedKeyScope(
            key,
            $"all {memoryWidth} classical bits, since one is wider than the {resultWidth} of 'result'"
        );

    /// <summary>A warning that keys that are numbers were taken to hold the result alone.</summary>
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

    private static string Quote(IEnumerable<string> names)
    {
        var first = names.Take(MaxNamesShown + 1).ToList();
        var shown = first.Take(MaxNamesShown).Select(name => $"'{Shorten(name)}'");
        if (first.Count > MaxNamesShown)
            shown = shown.Append("...");
        return string.Join(", ", shown.DefaultIfEmpty("nothing"));
    }

    private static string Shorten(string name)
    {
        if (name.Length <= MaxNameLength)
            return name;
        return $"{name[..MaxNameLength]}...";
    }
}
