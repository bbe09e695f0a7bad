using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding.Formats;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// Reads a counts file in any of the formats that tools save. It finds the shots, tells counts
/// from probabilities, settles what holds for all the keys, and then reads each key.
/// </summary>
internal sealed class CountsReader
{
    /// <summary>Probabilities are often rounded for display, so their sum may miss 1 by this.</summary>
    private const double SumTolerance = 0.005;

    private readonly RawCounts counts;
    private readonly CountsFile file;
    private readonly CountsOptions options;
    private readonly List<Diagnostic> warnings = [];

    private CountsReader(RawCounts counts, CountsOptions options)
    {
        this.counts = counts;
        this.options = options;
        file = counts.File;
    }

    /// <param name="memory">The registers of the compiled file.</param>
    public static DeviceCounts Read(SourceText source, ClassicalMemory memory, CountsOptions options)
    {
        RawCounts counts = new(new CountsFile(source), memory);
        FindShots(counts);
        return new CountsReader(counts, options).ReadKeys();
    }

    private static void FindShots(RawCounts counts)
    {
        var text = counts.File.Text;
        if (QirOutputReader.Recognises(text))
            QirOutputReader.Read(counts);
        else if (CirqReader.RecognisesPrint(text))
            CirqReader.ReadPrint(counts);
        else if (ShotLinesReader.Recognises(text))
            ShotLinesReader.Read(counts);
        else if (JsonCountsReader.Recognises(text))
            JsonCountsReader.Read(counts);
        else
            TableReader.Read(counts);
    }

    private DeviceCounts ReadKeys()
    {
        var areProbabilities = AreProbabilities();
        var namedTool = ChooseTool();
        var entries = ParseKeys();
        var tool = namedTool ?? ToolOfTarget(entries);
        var scope = ChooseScope(entries);
        RestoreLeadingZeros(entries, scope);

        KeyReader reader = new(counts, tool, scope);
        var patterns = counts.Rows.Select(row => (row.Key, row.Value)).ToList();
        var lost = counts.FailedShots;
        string? assumedOrder = null;
        List<int> patternOfKey = [];
        foreach (var (key, shot, weight) in entries)
        {
            var bits = ReadResult(reader, key, shot);
            if (shot.IsLost)
            {
                lost += weight;
                patternOfKey.Add(DeviceCounts.LostShot);
                continue;
            }

            patternOfKey.Add(patterns.Count);
            patterns.Add((bits, weight));
            if (assumedOrder is not null || !OrderMatters(shot, bits))
                continue;
            if (reader.IsOrderAssumed(shot))
                assumedOrder = DescribeAssumedOrder(shot);
            else if (tool == Toolchain.Pytket && namedTool is null && reader.DependsOnTool(shot))
                assumedOrder = RuntimeDiagnostics.Version2OrderAssumed;
        }

        return new DeviceCounts([.. patterns], lost, areProbabilities)
        {
            Warnings = [.. warnings],
            AssumedOrder = assumedOrder,
            StatedShots = counts.StatedShots,
            Sequence = counts.Sequence?.Select(shot => PatternOf(shot, patternOfKey)),
        };
    }

    /// <summary>The rows come first among the patterns.</summary>
    private static int PatternOf(ShotReference shot, List<int> patternOfKey) =>
        shot.Store switch
        {
            ShotStore.Rows => shot.Index,
            ShotStore.Weights => patternOfKey[shot.Index],
            _ => DeviceCounts.LostShot,
        };

    /// <summary>
    /// Qiskit reads OpenQASM 2 as well, but its keys give it away: they are hexadecimal, or have a
    /// space between registers.
    /// </summary>
    private Toolchain? ToolOfTarget(List<Entry> entries)
    {
        if (options.Target == "braket")
            return Toolchain.Braket;
        if (options.Target == "openqasm2" && !entries.Exists(IsQiskitsKey))
            return Toolchain.Pytket;
        return null;
    }

    private static bool IsQiskitsKey(Entry entry) =>
        entry.Shot.Notation switch
        {
            Notation.Hexadecimal => true,
            Notation.BitString => KeyParser.SplitGroups(entry.Key).Length > 1,
            _ => false,
        };

    private static string DescribeAssumedOrder(WrittenShot shot) =>
        shot.Notation switch
        {
            Notation.Array => RuntimeDiagnostics.ArrayOrderAssumed,
            Notation.Integer => RuntimeDiagnostics.IntegerOrderAssumed,
            _ => RuntimeDiagnostics.BitStringOrderAssumed,
        };

    /// <summary>A palindrome, such as each shot of a GHZ state, reads the same both ways.</summary>
    private static bool OrderMatters(WrittenShot shot, BitRow bits)
    {
        if (bits.Width == 0)
            return false;

        var digits = shot.Digits.PadLeft(bits.Width, '0');
        return !digits.SequenceEqual(digits.Reverse());
    }

    private BitRow ReadResult(KeyReader reader, string key, WrittenShot shot)
    {
        if (counts.Memory.ResultWidth == 0)
            return new BitRow(0, _ => false);
        return reader.Read(key, shot);
    }

    private List<Entry> ParseKeys()
    {
        // With no result there is nothing to read, and each tool has its own key for that.
        Func<string, WrittenShot> parse = _ => new("", Notation.BitString);
        if (counts.Memory.ResultWidth > 0)
            parse = new KeyParser(counts).Parse;

        List<Entry> entries = [];
        foreach (var (key, weight) in counts.Weights)
            entries.Add(new(key, parse(key), weight));
        return entries;
    }

    /// <summary>Tells probabilities from counts, and refuses weights that are neither.</summary>
    private bool AreProbabilities()
    {
        var total = counts.Total;
        if (total == 0)
            throw RuntimeDiagnostics.NoShots(file.WholeFile);
        if (total >= RawCounts.MaxShots)
            throw RuntimeDiagnostics.TooManyShots(file.WholeFile);

        var fractional = counts.Weights.FirstOrDefault(entry => !double.IsInteger(entry.Value));
        if (fractional.Key is null)
            return counts.HasDecimalPoint && total == 1;

        if (Math.Abs(total - 1) > SumTolerance)
            throw RuntimeDiagnostics.FractionalCount(file.Find(fractional.Key), total);
        return true;
    }

    private Toolchain? ChooseTool()
    {
        if (counts.Tool is { } actual && options.Tool is { } given && actual != given)
            warnings.Add(RuntimeDiagnostics.ToolIgnored(file.WholeFile, $"{actual}", $"{given}"));
        return counts.Tool ?? options.Tool;
    }

    /// <summary>
    /// A number does not show its width, so it has two readings if the circuit has registers
    /// besides <c>result</c>. Where nothing settles that, this guesses and warns.
    /// </summary>
    private KeyScope ChooseScope(List<Entry> entries)
    {
        if ((options.Scope ?? counts.Scope) is { } knownScope)
            return knownScope;

        var resultWidth = counts.Memory.ResultWidth;
        var memoryWidth = counts.Memory.Width;
        var numbers = entries.FindAll(entry => entry.Shot is { IsNumber: true, IsResultAlone: false });
        if (numbers.Count == 0 || memoryWidth == resultWidth || counts.Columns is not null)
            return KeyScope.Result;

        var place = file.Find(numbers[0].Key);
        if (numbers.Exists(entry => entry.Shot.Digits.Length > resultWidth))
        {
            warnings.Add(RuntimeDiagnostics.KeysReadAsMemory(place, resultWidth, memoryWidth));
            return KeyScope.Memory;
        }

        warnings.Add(RuntimeDiagnostics.KeysReadAsResult(place, resultWidth, memoryWidth));
        return KeyScope.Result;
    }

    /// <summary>
    /// A spreadsheet takes <c>011</c> for a number and saves <c>11</c>. It does so to every key,
    /// so one key that still has a leading zero shows that the short keys have another cause.
    /// </summary>
    private void RestoreLeadingZeros(List<Entry> entries, KeyScope scope)
    {
        var width = counts.Memory.ResultWidth;
        if (scope == KeyScope.Memory)
            width = counts.Memory.Width;

        var shortEntry = entries.Find(entry => entry.Shot.Digits.Length < width);
        if (!counts.MayBeSpreadsheet || shortEntry is null || !entries.All(LooksLikeSavedNumber))
            return;

        warnings.Add(RuntimeDiagnostics.LeadingZerosRestored(file.Find(shortEntry.Key), width));
        for (var i = 0; i < entries.Count; i++)
        {
            var shot = entries[i].Shot;
            var padded = shot with { Digits = shot.Digits.PadLeft(width, '0') };
            entries[i] = entries[i] with { Shot = padded };
        }
    }

    private static bool LooksLikeSavedNumber(Entry entry) =>
        entry.Shot.Notation == Notation.BitString
        && entry.Key == entry.Shot.Digits
        && entry.Key is "0" or ['1', ..];

    private sealed record Entry(string Key, WrittenShot Shot, double Weight);
}
