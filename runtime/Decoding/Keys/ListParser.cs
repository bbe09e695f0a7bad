using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Keys;

/// <summary>
/// Takes apart a shot that is a list of bits, or a tuple with a list or a bit string for each
/// register. The QDK gives such a tuple for all of a file's variables, with <c>result</c> last.
/// </summary>
internal sealed partial class ListParser(CountsFile file, ClassicalMemory memory)
{
    private const char Lost = '-';

    private static readonly SearchValues<char> Separators = SearchValues.Create(", \t\r\n()[]\"'");

    /// <summary>A list, a tuple, Azure's object for a tuple, or one of the QDK's words.</summary>
    public static bool IsList(string key) => StartOfList().IsMatch(key);

    /// <summary>Gives <c>0</c>, <c>1</c>, <c>-</c> for a lost qubit, or null for no bit.</summary>
    public static char? ReadBit(ReadOnlySpan<char> item) =>
        item switch
        {
            "1" or "One" or "true" or "True" or "TRUE" => '1',
            "0" or "Zero" or "false" or "False" or "FALSE" => '0',
            "Loss" or "L" or "-" => Lost,
            _ => ReadFloatingBit(item),
        };

    public WrittenShot Parse(string key)
    {
        var text = PythonPrefix().Replace(key, "");
        var registers = ReadRegisters(key, text);
        var digits = registers[^1];
        if (memory.IsResultSplit)
            digits = string.Concat(registers);
        else if (registers.Count > memory.RegisterCount && registers.All(IsAsWideAsResult))
            throw RuntimeDiagnostics.TooManyAxes(file.Find(key));

        var notation = Notation.Array;
        if (registers.Count > 1 || SignOfSequence().IsMatch(text))
            notation = Notation.Sequence;
        return new(digits.Replace(Lost, '0'), notation)
        {
            IsResultAlone = registers.Count > 1 && !memory.IsResultSplit,
            IsLost = registers.Any(register => register.Contains(Lost)) || text.Contains("Loss"),
        };
    }

    /// <summary>An array of floating-point numbers prints a bit as <c>1.</c> or <c>1.0e+00</c>.</summary>
    private static char? ReadFloatingBit(ReadOnlySpan<char> item)
    {
        var isNumber = double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || !item.Contains('.'))
            return null;
        return value switch
        {
            0 => '0',
            1 => '1',
            _ => null,
        };
    }

    private bool IsAsWideAsResult(string register) => register.Length == memory.ResultWidth;

    private List<string> ReadRegisters(string key, string text)
    {
        var strings = QuotedBits().Matches(text);
        if (strings.Any(quoted => quoted.Groups[1].Length > 1))
            return [.. strings.Select(quoted => quoted.Groups[1].Value)];

        var lists = InnermostList().Matches(text);
        if (lists.Count == 0)
            return [ReadItems(key, TupleField().Replace(text, ""))];
        return [.. lists.Select(list => ReadItems(key, list.ValueSpan))];
    }

    private string ReadItems(string key, ReadOnlySpan<char> items)
    {
        StringBuilder digits = new();
        foreach (var range in items.SplitAny(Separators))
        {
            var item = items[range];
            if (item.IsEmpty)
                continue;
            if (ReadBit(item) is not { } bit)
                throw RuntimeDiagnostics.BadShotBit(file.Find(key), item.ToString());
            digits.Append(bit);
        }

        return digits.ToString();
    }

    [GeneratedRegex(@"\A\s*(?:[\[({]|One|Zero|Loss|Result\.|[Tt]rue|[Ff]alse)")]
    private static partial Regex StartOfList();

    /// <summary>What Python puts before a bit, in <c>np.uint8(1)</c> and <c>Result.One</c>.</summary>
    [GeneratedRegex(@"np\.\w+\(|Result\.")]
    private static partial Regex PythonPrefix();

    [GeneratedRegex(@"\A\s*\(|One|Zero|Loss")]
    private static partial Regex SignOfSequence();

    /// <summary>Square brackets with no others inside them.</summary>
    [GeneratedRegex(@"\[[^\[\]]*\]")]
    private static partial Regex InnermostList();

    [GeneratedRegex("""["']([01]+)["']""")]
    private static partial Regex QuotedBits();

    /// <summary>Azure writes a tuple as <c>{"Item1": 0, "Item2": 1}</c>.</summary>
    [GeneratedRegex("""[{}]|"Item[0-9]+"\s*:""")]
    private static partial Regex TupleField();
}
