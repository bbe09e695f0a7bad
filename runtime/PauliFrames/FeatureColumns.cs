using Qplc.Language.Layouts;
using Qplc.Runtime.PauliFrames.Traces;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.PauliFrames;

/// <summary>Reads results from their features. A shot's bit i says whether varying feature i holds.</summary>
internal sealed class FeatureColumns
{
    private readonly SymbolicResult result;
    private readonly List<Feature> certain = [];
    private readonly List<Feature> varying = [];

    public FeatureColumns(SymbolicResult result)
    {
        this.result = result;
        foreach (var (feature, bit) in result.Features)
        {
            if (bit.IsFalse)
                continue;

            if (bit.IsTrue && feature.IsShape)
            {
                certain.Add(feature);
                continue;
            }

            varying.Add(feature);
            Bits.Add(bit);
        }
    }

    public List<Bit> Bits { get; } = [];

    public RunResult Decode(Func<int, bool> bit)
    {
        if (result.Ending != RunEnding.Halt)
            return new(result.Ending, [], []);

        var holding = certain.Concat(varying.Where((_, index) => bit(index)));
        return new(RunEnding.Halt, result.Notation.Print(holding), []);
    }

    /// <summary>
    /// For QPL values. If they all have one shape, then one layout reads them all, which is many
    /// times quicker than building each from its features.
    /// </summary>
    public ResultDecoder DecoderOf(IEnumerable<string> variables)
    {
        if (result.Ending != RunEnding.Halt || varying.Exists(feature => feature.IsShape))
            return Decode;

        var columnsByPlace = Enumerable.Range(0, varying.Count).ToLookup(column => varying[column].Place);
        FeaturePrinter shapes = new(certain) { OpenPlace = LayOut };
        var outputs = variables.Select(name => new OutputLayout(name, shapes.ValueAt(name)));
        ProgramLayout layout = new([], [.. outputs], ResultWidth: varying.Count + 1, AbortBit: null);
        return bit => layout.Read(index => index < varying.Count && bit(index));

        Layout? LayOut(Feature shape)
        {
            var columns = columnsByPlace[shape.Place].ToList();
            if (columns.Count == 0)
                return null;
            if (shape.Kind == FeatureKind.Bit)
                return new BitLayout(columns[0]);
            return CounterOf(columns);
        }
    }

    /// <summary>A digit that is never set reads the bit after the last column.</summary>
    private CounterLayout CounterOf(List<int> columns)
    {
        var digits = new int[1 + columns.Max(column => varying[column].Index)];
        Array.Fill(digits, varying.Count);
        foreach (var column in columns)
            digits[varying[column].Index] = column;
        return new([.. digits], IsUnary: false, Offset: 0, Min: 0, Max: long.MaxValue);
    }
}
