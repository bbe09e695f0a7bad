using System.Globalization;
using System.Text.Json;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Runtime.Decoding;

/// <summary>Finds the shots in a file: a map from keys to counts or probabilities, or a list, perhaps inside other JSON.</summary>
internal sealed class CountsReader(SourceText file, ClassicalMemory memory, KeyScope? scope)
{
    private const int GuessedScope = 4004;
    private const double MaxShots = 1L << 48;

    /// <summary>Probabilities are often rounded for display.</summary>
    private const double RoundingOfSum = 0.005;

    private static readonly string[] Wrappers =
    [
        "result",
        "counts",
        "memory",
        "samples",
        "probabilities",
        "data",
        "results",
    ];

    private readonly OrderedDictionary<string, double> weights = [];
    private bool hasDecimalPoint;

    public DeviceCounts Read()
    {
        try
        {
            using var json = CountsSyntax.Parse(file);
            if (json is null)
                AddLines();
            else
                Add(json.RootElement);
        }
        catch (InvalidOperationException)
        {
            // System.Text.Json finds half a surrogate pair only when it is asked for the string.
            throw CountsSyntax.Error(file, "", "a string in this file is not valid Unicode");
        }

        var areProbabilities = AreProbabilities();
        var warnings = ChooseScope();
        KeyReader keys = new(file, memory, scope ?? KeyScope.Result);
        return new([.. weights.Select(entry => (keys.Read(entry.Key), entry.Value))], areProbabilities)
        {
            Warnings = warnings,
        };
    }

    private void Add(string key, double weight) => weights[key] = weights.GetValueOrDefault(key) + weight;

    private void AddLines()
    {
        foreach (
            var line in file.Text.Split(
                ['\r', '\n'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            )
        )
        {
            // In "01 37", what follows the space is a count, and no register that may be ignored.
            if (
                line[0] is '0' or '1'
                && !KeyReader.IsHexadecimal(line)
                && line.Any(c => c is (> '1' and <= '9') or ',' or ':' or ';')
            )
                throw CountsSyntax.Error(
                    file,
                    line,
                    "a line must be one shot",
                    """write counts as JSON, as in {"01": 37}"""
                );
            Add(line, 1);
        }
    }

    private void Add(JsonElement data)
    {
        switch (data.ValueKind)
        {
            case JsonValueKind.Object when Wrappers.FirstOrDefault(name => Holds(data, name)) is { } wrapper:
                ReadRegisters(data);
                if (
                    wrapper == "samples"
                    || (wrapper == "result" && !Wrappers.Any(name => Holds(data.GetProperty(wrapper), name)))
                )
                    scope ??= KeyScope.Result;
                Add(data.GetProperty(wrapper));
                break;
            case JsonValueKind.Object:
                foreach (var entry in data.EnumerateObject())
                    Add(entry.Name, Weight(entry));
                break;
            case JsonValueKind.Array
                when data.GetArrayLength() > 0 && data[0].ValueKind == JsonValueKind.Object:
                Add(data.GetArrayLength() == 1 ? data[0] : throw SeveralExperiments(data.GetArrayLength()));
                break;
            case JsonValueKind.Array:
                foreach (var shot in data.EnumerateArray())
                    Add(shot.ValueKind == JsonValueKind.String ? shot.GetString()! : shot.GetRawText(), 1);
                break;
            default:
                throw CountsSyntax.Error(
                    file,
                    "",
                    "expected an object that maps keys to counts, or a list of shots"
                );
        }
    }

    private static bool Holds(JsonElement data, string name) =>
        data.ValueKind == JsonValueKind.Object
        && data.TryGetProperty(name, out var inner)
        && inner.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    private DiagnosticException SeveralExperiments(int count) =>
        CountsSyntax.Error(
            file,
            "",
            $"this file has the results of {count} circuits",
            "save those of one circuit alone"
        );

    /// <summary>A Qiskit result lists the registers of the circuit that really ran.</summary>
    private void ReadRegisters(JsonElement experiment)
    {
        if (!Holds(experiment, "header") || !Holds(experiment.GetProperty("header"), "creg_sizes"))
            return;
        var listed = experiment.GetProperty("header").GetProperty("creg_sizes");
        var registers =
            listed.ValueKind == JsonValueKind.Array ? listed.EnumerateArray().Select(Register).ToList() : [];
        if (
            registers.Find(register => register.Name == "result").Size is var size
            && size != memory.ResultWidth
        )
            throw CountsSyntax.Error(
                file,
                "creg_sizes",
                $"'result' has {size} bits here, but {memory.ResultWidth} in the compiled file"
            );
        (memory, scope) = (ClassicalMemory.Of(registers, size), scope ?? KeyScope.Memory);
    }

    private (string Name, int Size) Register(JsonElement pair) =>
        pair.ValueKind == JsonValueKind.Array
        && pair.GetArrayLength() == 2
        && int.TryParse(pair[1].ToString(), NumberStyles.None, CultureInfo.InvariantCulture, out var size)
            ? (pair[0].ToString(), size)
            : throw CountsSyntax.Error(file, "creg_sizes", "each register must be a name and a size");

    private double Weight(JsonProperty entry)
    {
        var text = entry.Value.ToString();
        hasDecimalPoint |= text.Contains('.');
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var weight)
            && weight is >= 0 and < MaxShots
            ? weight
            : throw CountsSyntax.Error(
                file,
                entry.Name,
                "a count must be a whole number from 0 to 2^48, and a probability from 0 to 1",
                weight < 0 ? "turn quasi-probabilities into probabilities first" : null
            );
    }

    private bool AreProbabilities()
    {
        var total = weights.Values.Sum();
        if (total == 0)
            throw CountsSyntax.Error(file, "", "there are no shots here");
        if (total >= MaxShots)
            throw CountsSyntax.Error(file, "", "there are more than 2^48 shots here");
        if (weights.FirstOrDefault(entry => !double.IsInteger(entry.Value)).Key is not { } fractional)
            return hasDecimalPoint && total == 1;
        if (Math.Abs(total - 1) > RoundingOfSum)
            throw CountsSyntax.Error(
                file,
                fractional,
                $"a count must be a whole number, and as probabilities these sum to {total:G6}"
            );
        return true;
    }

    /// <summary>A hexadecimal key does not show its width, so in a file with other registers it has two readings.</summary>
    private ImmutableArray<Diagnostic> ChooseScope()
    {
        var hexadecimal = weights
            .Keys.Where(key => KeyReader.IsHexadecimal(key) && !key.Trim().Contains(' '))
            .ToList();
        if (
            scope is not null
            || hexadecimal.Count == 0
            || memory.ResultWidth == 0
            || memory.Width == memory.ResultWidth
        )
            return [];

        var widest = hexadecimal.Max(new KeyReader(file, memory, KeyScope.Result).LeastWidth);
        scope = widest > memory.ResultWidth ? KeyScope.Memory : KeyScope.Result;
        var reading =
            scope == KeyScope.Memory
                ? $"all {memory.Width} classical bits, since one is wider than the {memory.ResultWidth} of 'result'"
                : $"the {memory.ResultWidth} bits of 'result' alone, though Qiskit's raw data would hold all {memory.Width} classical bits";
        var place = CountsSyntax.Near(file, hexadecimal[0]);
        Diagnostic warning = new(Severity.Warning, GuessedScope, place, $"the keys are read as {reading}");
        return [warning with { Help = "say --keys result or --keys memory" }];
    }
}
