using System.Globalization;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Keys;

/// <summary>
/// The shots of a counts file, and whatever the file says about how to read them. The reader of
/// each format fills one in. A shot that is text stays a key until the whole file has been seen,
/// since one key alone may have several readings.
/// </summary>
internal sealed class RawCounts(CountsFile file, ClassicalMemory memory)
{
    /// <summary>A limit on shots, well within what a double counts exactly.</summary>
    public const double MaxShots = 1L << 48;

    private readonly OrderedDictionary<string, double> weights = [];
    private readonly OrderedDictionary<BitRow, double> rows = [];
    private List<ShotReference>? sequence = [];

    public CountsFile File { get; } = file;

    /// <summary>The count or the probability of each key, in order of first appearance.</summary>
    public IReadOnlyDictionary<string, double> Weights => weights;

    /// <summary>The shots of a format that names its bits, which need no more reading.</summary>
    public IReadOnlyDictionary<BitRow, double> Rows => rows;

    /// <summary>Shots that the tool reports as failed.</summary>
    public double FailedShots { get; private set; }

    /// <summary>Each shot, in the order of the file. Null if the file has counts or probabilities.</summary>
    public IReadOnlyList<ShotReference>? Sequence => sequence;

    /// <summary>Tells probability 1.0 from 1 shot.</summary>
    public bool HasDecimalPoint { get; private set; }

    /// <summary>The registers of the compiled file, unless the counts file lists its own.</summary>
    public ClassicalMemory Memory { get; set; } = memory;

    /// <summary>The scope of the keys, if the structure of the file shows it.</summary>
    public KeyScope? Scope { get; set; }

    /// <summary>The tool, if the format is that tool's own.</summary>
    public Toolchain? Tool { get; set; }

    /// <summary>The order of every key, if the file states it.</summary>
    public BitOrder? Order { get; set; }

    /// <summary>The bit at each place of a key, if the file names them.</summary>
    public ColumnMap? Columns { get; set; }

    /// <summary>The number of shots behind probabilities, if the file gives it.</summary>
    public long? StatedShots { get; set; }

    /// <summary>Whether Python printed the keys as integers, so that <c>10</c> is ten.</summary>
    public bool HasIntegerKeys { get; set; }

    /// <summary>Whether a spreadsheet may have saved the file, and taken keys for numbers.</summary>
    public bool MayBeSpreadsheet { get; set; }

    public double Total => weights.Values.Sum() + rows.Values.Sum() + FailedShots;

    public void AddShot(string key)
    {
        Add(weights, key, 1);
        sequence?.Add(new(ShotStore.Weights, weights.IndexOf(key)));
    }

    public void AddShot(BitRow row)
    {
        Add(rows, row, 1);
        sequence?.Add(new(ShotStore.Rows, rows.IndexOf(row)));
    }

    public void AddFailedShot()
    {
        FailedShots++;
        sequence?.Add(new(ShotStore.Failed, 0));
    }

    /// <summary>Adds a key with its count or its probability, as the file writes that.</summary>
    public void AddWeighted(string key, string weight)
    {
        Add(weights, key, ParseWeight(key, weight));
        sequence = null;
    }

    public void AddWeighted(BitRow row, int shots)
    {
        Add(rows, row, shots);
        sequence = null;
    }

    /// <summary>Adds the shots of a tool that keeps each register apart.</summary>
    /// <param name="registers">Each with the name and the index of its first bit.</param>
    public void AddRegisters(IReadOnlyList<(string Name, int Start, BitMatrix Bits)> registers)
    {
        var shotCounts = registers.Select(register => register.Bits.Shots).Distinct().ToList();
        if (shotCounts.Count > 1)
            throw RuntimeDiagnostics.UnevenRegisters(File.WholeFile);

        var shots = shotCounts.FirstOrDefault();
        if (shots == 0)
            throw RuntimeDiagnostics.NoShots(File.WholeFile);

        List<(string Register, int Index)> names = [];
        List<(BitMatrix Bits, int Index)> columns = [];
        foreach (var (name, start, bits) in registers)
        {
            for (var index = 0; index < bits.Width; index++)
            {
                names.Add((name, start + index));
                columns.Add((bits, index));
            }
        }

        var map = ColumnMap.Of(File, Memory, names);
        for (var shot = 0; shot < shots; shot++)
        {
            bool IsSet(int column) => columns[column].Bits.IsSet(shot, columns[column].Index);
            AddShot(map.Select(IsSet));
        }
    }

    private static void Add<T>(OrderedDictionary<T, double> store, T shot, double weight)
        where T : notnull => store[shot] = store.GetValueOrDefault(shot) + weight;

    private double ParseWeight(string key, string text)
    {
        var isNumber = double.TryParse(
            text,
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var weight
        );
        if (!isNumber || weight is not (>= 0 and < MaxShots))
            throw RuntimeDiagnostics.BadCount(File.Find(key), weight);

        HasDecimalPoint |= text.Contains('.');
        return weight;
    }
}
