using System.Buffers;
using System.Globalization;
using System.Numerics;

namespace Qplc.Verifier.Fitting;

/// <summary>Something that is true or false of a shot, with the rows where it is true.</summary>
/// <param name="IsParity">Whether it is by definition a parity of other events.</param>
internal sealed record ShotEvent(string Label, RowSet Rows, bool IsParity = false);

/// <summary>
/// Makes events from the parts of results, such as "part 3 of l is tt". Whole results may never
/// come twice, while their parts do. The events depend on which rows there are, and not on which
/// of them the device gave, so choosing them does not bias a test.
/// </summary>
internal sealed class Marginals
{
    private const int MaxPairs = 4096;

    /// <summary>A larger number is too rare for an event, and is known by its binary digits.</summary>
    private const int MaxWholeNumber = 32;

    private static readonly SearchValues<char> Separators = SearchValues.Create(" ,()[]");

    private readonly int rowCount;
    private readonly OrderedDictionary<Part, RowSet> parts = [];
    private readonly HashSet<string> words = [];
    private readonly RowSet oddRows;

    private Marginals(int rowCount)
    {
        this.rowCount = rowCount;
        oddRows = new(rowCount);
    }

    /// <summary>The marginals of a table, without those that are constant or repeat another.</summary>
    public static List<ShotEvent> Of(IReadOnlyList<RunEnd> rows)
    {
        Marginals marginals = new(rows.Count);
        foreach (var (row, end) in rows.Index())
            marginals.AddRow(row, end);
        return marginals.ListDistinct();
    }

    /// <summary>
    /// For two marginals, the event that exactly one holds. With the marginals themselves, that
    /// fixes their joint distribution. If there are too many pairs, the nearest are taken.
    /// </summary>
    public static List<ShotEvent> PairsOf(List<ShotEvent> marginals)
    {
        List<ShotEvent> pairs = [];
        for (var distance = 1; distance < marginals.Count && pairs.Count < MaxPairs; distance++)
        {
            foreach (var (first, second) in marginals.Zip(marginals.Skip(distance)))
            {
                var rows = first.Rows.Copy();
                rows.SymmetricExceptWith(second.Rows);
                pairs.Add(new($"either {first.Label} or {second.Label}, and not both", rows, IsParity: true));
            }
        }

        return pairs;
    }

    private void AddRow(int row, RunEnd end)
    {
        if (end.Values.IsEmpty)
            Add(row, new("the ending", Place: 0, end.Label));

        foreach (var (name, text) in end.Values)
        {
            if (text.AsSpan().ContainsAny(Separators))
                AddWords(row, name, text);
            else
                AddWord(row, name, place: 0, text);
        }
    }

    private void AddWords(int row, string name, ReadOnlySpan<char> text)
    {
        var place = 0;
        foreach (var range in text.SplitAny(Separators))
        {
            if (text[range].IsEmpty)
                continue;
            place++;
            AddWord(row, name, place, text[range]);
        }

        AddWord(row, name, Part.Length, $"{place}");
    }

    private void AddWord(int row, string name, int place, ReadOnlySpan<char> word)
    {
        // A bit needs only one event, and the value's length tells a missing bit from ff.
        if (word is "ff")
            return;
        if (word is "tt")
            oddRows.Toggle(row);

        var number = BinaryDigitsOf(word);
        if (number <= MaxWholeNumber)
            Add(row, new(name, place, Intern(word)));
        for (; number != 0; number &= number - 1)
            Add(row, new(name, place, Word: null, BitOperations.TrailingZeroCount(number)));
    }

    /// <summary>A number that is not whole has those of its double. Any other word has none.</summary>
    private static ulong BinaryDigitsOf(ReadOnlySpan<char> word)
    {
        if (char.IsLetter(word[0]))
            return 0;
        if (ulong.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
            return whole;
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var real))
            return BitConverter.DoubleToUInt64Bits(real);
        return 0;
    }

    /// <summary>Wide results have millions of words, and only a few different ones.</summary>
    private string Intern(ReadOnlySpan<char> word)
    {
        if (words.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out var known))
            return known;
        var text = word.ToString();
        words.Add(text);
        return text;
    }

    private void Add(int row, Part part)
    {
        if (!parts.TryGetValue(part, out var rows))
        {
            rows = new(rowCount);
            parts[part] = rows;
        }

        rows.Add(row);
    }

    private List<ShotEvent> ListDistinct()
    {
        var events = parts
            .OrderBy(part => part.Key.Variable, StringComparer.Ordinal)
            .ThenBy(part => (part.Key.Place, part.Key.Digit))
            .ThenBy(part => part.Key.Word, StringComparer.Ordinal)
            .Select(part => new ShotEvent(part.Key.Describe(), part.Value))
            .Append(new("the number of tt is odd", oddRows, IsParity: true));

        var all = RowSet.First(rowCount, rowCount);
        HashSet<BigInteger> partitions = [all.PartitionKey(all)];
        return [.. events.Where(each => partitions.Add(each.Rows.PartitionKey(all)))];
    }

    /// <param name="Place">Counts the words of a value from 1. It is 0 for a lone word.</param>
    /// <param name="Word">What stands there, or null for a binary digit of a number.</param>
    private readonly record struct Part(string Variable, int Place, string? Word, int Digit = -1)
    {
        /// <summary>The place that stands for the number of words.</summary>
        public const int Length = -1;

        public string Describe()
        {
            var subject = Variable;
            if (Place > 0)
                subject = $"part {Place} of {Variable}";
            if (Place == Length)
                subject = $"the number of parts of {Variable}";
            if (Word is null)
                return $"binary digit {Digit} of {subject} is 1";
            return $"{subject} is {Word}";
        }
    }
}
