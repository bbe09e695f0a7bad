using System.Text.Json;
using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Noise.Calibration;

/// <summary>The named figures of one qubit or gate in calibration data. Times are in nanoseconds.</summary>
internal sealed class Figures
{
    private static readonly string[] Probabilities = ["gate_error", "readout_error"];
    private static readonly string[] Lifetimes = ["T1", "T2"];
    private static readonly string[] Lengths = ["gate_length", "readout_length"];

    private readonly Dictionary<string, double> values = [];

    /// <summary>Null for a figure that was not measured.</summary>
    public double? this[string name]
    {
        get
        {
            if (!values.TryGetValue(name, out var value))
                return null;
            return value;
        }
    }

    /// <summary>Reads a list of objects, each with a name, a value and a unit.</summary>
    public static Figures Read(JsonElement list, SourceText file)
    {
        Figures figures = new();
        foreach (var entry in list.EnumerateArray())
        {
            var name = entry.GetProperty("name").GetString() ?? "";
            if (entry.GetProperty("value").ValueKind == JsonValueKind.Null)
                continue;
            if (Probabilities.Contains(name))
                figures.values[name] = ReadProbability(entry, name, file);
            else if (Lengths.Contains(name) || Lifetimes.Contains(name))
                figures.AddTime(name, ReadTime(entry, name, file));
        }

        return figures;
    }

    private static double ReadProbability(JsonElement entry, string name, SourceText file)
    {
        var value = entry.GetProperty("value").GetDouble();
        if (value is not (>= 0 and <= 1))
            throw RuntimeDiagnostics.BadCalibrationFigure(file, name, $"{value}");
        return value;
    }

    private static double ReadTime(JsonElement entry, string name, SourceText file)
    {
        var value = entry.GetProperty("value").GetDouble();
        var unit = entry.GetProperty("unit").GetString();
        var nanoseconds = unit switch
        {
            "ns" => value * Durations.NanosecondsPer(TimeUnit.Ns),
            "us" or "µs" or "μs" => value * Durations.NanosecondsPer(TimeUnit.Us),
            "ms" => value * Durations.NanosecondsPer(TimeUnit.Ms),
            "s" => value * Durations.NanosecondsPer(TimeUnit.S),
            _ => double.NaN,
        };
        if (!double.IsFinite(nanoseconds) || nanoseconds < 0)
            throw RuntimeDiagnostics.BadCalibrationFigure(file, name, $"{value} {unit}");
        return nanoseconds;
    }

    /// <summary>A lifetime of 0 marks one that could not be measured.</summary>
    private void AddTime(string name, double time)
    {
        if (time > 0 || Lengths.Contains(name))
            values[name] = time;
    }
}
