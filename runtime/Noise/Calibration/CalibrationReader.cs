using System.Text.Json;
using Qplc.Language.Text;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Noise.Calibration;

/// <summary>
/// Reads IBM's calibration data, as <c>json.dump(backend.properties().to_dict(), ...)</c> saves it.
/// The model has each qubit's own figures, and their medians for a circuit that is not yet placed.
/// </summary>
internal sealed class CalibrationReader
{
    /// <summary>The first of each list that the device has gives the figures of that kind of gate.</summary>
    private static readonly string[] OneQubitGates = ["sx", "x", "u2"];
    private static readonly string[] TwoQubitGates = ["cz", "ecr", "cx"];

    private readonly SourceText file;
    private readonly List<Figures> qubits = [];
    private readonly List<CalibratedGate> gates = [];

    private CalibrationReader(SourceText file) => this.file = file;

    public static NoiseModel Read(SourceText file)
    {
        CalibrationReader reader = new(file);
        try
        {
            using var document = JsonDocument.Parse(WithoutNonNumbers(file.Text));
            reader.ReadDevice(document.RootElement);
        }
        catch (JsonException failure)
        {
            throw RuntimeDiagnostics.CalibrationIsNotJson(file, (int)(failure.LineNumber ?? 0) + 1);
        }
        catch (Exception failure) when (IsWrongShape(failure))
        {
            throw RuntimeDiagnostics.NotCalibration(file);
        }

        return reader.ToModel();
    }

    private static bool IsWrongShape(Exception failure) =>
        failure is KeyNotFoundException or InvalidOperationException or FormatException;

    /// <summary>Python writes a figure that was not measured as NaN, which JSON does not have.</summary>
    private static string WithoutNonNumbers(string text) =>
        text.Replace(": NaN", ": null", StringComparison.Ordinal);

    /// <summary>
    /// IBM gives the average infidelity r of a gate. On d dimensions, that of depolarising with
    /// probability p is p (d − 1) / d.
    /// </summary>
    private static double? Depolarising(CalibratedGate? gate)
    {
        if (gate?.Figures["gate_error"] is not { } infidelity)
            return null;
        var dimension = 1 << gate.Qubits.Length;
        return Math.Min(1, infidelity * dimension / (dimension - 1));
    }

    private static double? Median(IEnumerable<double?> figures)
    {
        var sorted = figures.OfType<double>().Order().ToList();
        if (sorted.Count == 0)
            return null;

        var below = sorted[(sorted.Count - 1) / 2];
        var above = sorted[sorted.Count / 2];
        return (below + above) / 2;
    }

    /// <summary>An error of 1 marks a gate that does not work, which no placement would use.</summary>
    private static double MedianError(List<CalibratedGate> gates)
    {
        var working = gates.Where(gate => gate.Figures["gate_error"] < 1);
        return Median(working.Select(Depolarising)) ?? 0;
    }

    private static double? MedianLength(List<CalibratedGate> gates) =>
        Median(gates.Select(gate => gate.Figures["gate_length"]));

    private void ReadDevice(JsonElement device)
    {
        foreach (var qubit in device.GetProperty("qubits").EnumerateArray())
            qubits.Add(Figures.Read(qubit, file));
        if (qubits.Count == 0)
            throw RuntimeDiagnostics.NotCalibration(file);

        foreach (var gate in device.GetProperty("gates").EnumerateArray())
        {
            var operands = gate.GetProperty("qubits").EnumerateArray().Select(qubit => qubit.GetInt32());
            var figures = Figures.Read(gate.GetProperty("parameters"), file);
            gates.Add(new(gate.GetProperty("gate").GetString() ?? "", [.. operands], figures));
        }
    }

    private NoiseModel ToModel()
    {
        var oneQubit = FindGates(OneQubitGates, width: 1);
        var twoQubit = FindGates(TwoQubitGates, width: 2);
        var t1 = MedianOfQubits("T1") ?? double.PositiveInfinity;
        var t2 = MedianOfQubits("T2") ?? double.PositiveInfinity;
        NoiseModel medians = new(MedianError(oneQubit), MedianError(twoQubit))
        {
            Readout = MedianOfQubits("readout_error") ?? 0,
            Relaxation = new(t1, t2),
            Durations = ReadDurations(oneQubit, twoQubit),
            HasVirtualPhases = true,
        };
        return medians with { Qubits = ReadQubits(medians, oneQubit), Pairs = ReadPairs(twoQubit) };
    }

    private List<CalibratedGate> FindGates(string[] names, int width)
    {
        var candidates = gates.FindAll(gate => gate.Qubits.Length == width);
        var name = Array.Find(names, name => candidates.Exists(gate => gate.Name == name));
        return candidates.FindAll(gate => gate.Name == name);
    }

    private double? MedianOfQubits(string figure) => Median(qubits.Select(qubit => qubit[figure]));

    /// <summary>The data does not have the time of feed-forward, so that keeps its default.</summary>
    private Durations ReadDurations(List<CalibratedGate> oneQubit, List<CalibratedGate> twoQubit)
    {
        Durations typical = new();
        return typical with
        {
            OneQubit = MedianLength(oneQubit) ?? typical.OneQubit,
            TwoQubit = MedianLength(twoQubit) ?? typical.TwoQubit,
            Measure = MedianOfQubits("readout_length") ?? typical.Measure,
            Reset = MedianLength(FindGates(["reset"], width: 1)) ?? typical.Reset,
        };
    }

    private ImmutableDictionary<int, QubitNoise> ReadQubits(NoiseModel medians, List<CalibratedGate> oneQubit)
    {
        var gateOf = oneQubit.ToLookup(gate => gate.Qubits[0]);
        var own = ImmutableDictionary.CreateBuilder<int, QubitNoise>();
        foreach (var (number, figures) in qubits.Index())
        {
            var t1 = figures["T1"] ?? medians.Relaxation.T1;
            var t2 = figures["T2"] ?? medians.Relaxation.T2;
            var gateError = Depolarising(gateOf[number].FirstOrDefault()) ?? medians.OneQubit;
            own[number] = new(gateError, figures["readout_error"] ?? medians.Readout, new(t1, t2));
        }

        return own.ToImmutable();
    }

    private static ImmutableDictionary<(int, int), double> ReadPairs(List<CalibratedGate> twoQubit)
    {
        var pairs = ImmutableDictionary.CreateBuilder<(int, int), double>();
        foreach (var gate in twoQubit)
        {
            if (Depolarising(gate) is { } error)
                pairs[(gate.Qubits.Min(), gate.Qubits.Max())] = error;
        }

        return pairs.ToImmutable();
    }

    private sealed record CalibratedGate(string Name, int[] Qubits, Figures Figures);
}
