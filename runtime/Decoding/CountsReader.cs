using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// Reads a counts file in any of the formats that tools save. It finds the shots, tells counts
/// from probabilities, settles which bits the keys stand for, and then reads each key.
/// </summary>
internal static class CountsReader
{
    /// <summary>Probabilities are often rounded for display, so their sum may miss 1 by this.</summary>
    private const double SumTolerance = 0.005;

    /// <param name="memory">The registers of the compiled file.</param>
    /// <param name="givenScope">What the user says the keys stand for. It overrides the file.</param>
    public static DeviceCounts Read(SourceText source, ClassicalMemory memory, KeyScope? givenScope)
    {
        CountsFile file = new(source);
        var counts = ReadShots(file, memory);
        var areProbabilities = AreProbabilities(file, counts);

        var choice = ChooseScope(file, counts, givenScope);
        KeyReader keys = new(file, counts.Memory, choice.Scope);
        var patterns = counts.Weights.Select(entry => (keys.ReadResultBits(entry.Key), entry.Value));
        return new DeviceCounts([.. patterns], areProbabilities) { Warnings = choice.Warnings };
    }

    private static RawCounts ReadShots(CountsFile file, ClassicalMemory memory)
    {
        if (ShotLinesReader.Recognises(file))
            return ShotLinesReader.Read(file, memory);
        return JsonCountsReader.Read(file, memory);
    }

    /// <summary>Tells probabilities from counts, and refuses weights that are neither.</summary>
    private static bool AreProbabilities(CountsFile file, RawCounts counts)
    {
        var total = counts.Weights.Values.Sum();
        if (total == 0)
            throw RuntimeDiagnostics.NoShots(file.WholeFile);
        if (total >= RawCounts.MaxShots)
            throw RuntimeDiagnostics.TooManyShots(file.WholeFile);

        var fractionalKey = counts.Weights.FirstOrDefault(entry => !double.IsInteger(entry.Value)).Key;
        if (fractionalKey is null)
            return counts.HasDecimalPoint && total == 1;

        if (Math.Abs(total - 1) > SumTolerance)
            throw RuntimeDiagnostics.FractionalCount(file.Find(fractionalKey), total);
        return true;
    }

    /// <summary>
    /// A hexadecimal key does not show its width, so it has two readings if the circuit has
    /// registers besides <c>result</c>. Where nothing settles that, this guesses and warns.
    /// </summary>
    private static ScopeChoice ChooseScope(CountsFile file, RawCounts counts, KeyScope? givenScope)
    {
        if ((givenScope ?? counts.Scope) is { } knownScope)
            return new ScopeChoice(knownScope);

        var resultWidth = counts.Memory.ResultWidth;
        var memoryWidth = counts.Memory.Width;
        var ambiguousKeys = counts.Weights.Keys.Where(IsOneHexadecimalNumber).ToList();
        if (ambiguousKeys.Count == 0 || resultWidth == 0 || memoryWidth == resultWidth)
            return new ScopeChoice(KeyScope.Result);

        KeyReader keys = new(file, counts.Memory, KeyScope.Result);
        var place = file.Find(ambiguousKeys[0]);
        if (ambiguousKeys.Max(keys.CountSignificantBits) > resultWidth)
        {
            var readAsMemory = RuntimeDiagnostics.KeysReadAsMemory(place, resultWidth, memoryWidth);
            return new ScopeChoice(KeyScope.Memory, readAsMemory);
        }

        var readAsResult = RuntimeDiagnostics.KeysReadAsResult(place, resultWidth, memoryWidth);
        return new ScopeChoice(KeyScope.Result, readAsResult);
    }

    private static bool IsOneHexadecimalNumber(string key) =>
        KeyReader.IsHexadecimal(key) && !key.Trim().Contains(' ');

    private sealed record ScopeChoice(KeyScope Scope, params ImmutableArray<Diagnostic> Warnings);
}
