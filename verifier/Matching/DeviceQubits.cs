using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Matching;

/// <summary>The qubits of a file that a transpiler may have placed, each by its number in a layout.</summary>
internal sealed class DeviceQubits(Executable file)
{
    private readonly CodeUse use = new(file.Program.Main);
    private readonly Dictionary<int, int> cellByWire = QubitWires.ForLayout(file.Program);

    /// <summary>
    /// A transpiler writes physical qubits, or declares all of the device's. qplc itself leaves no
    /// qubit idle but an input.
    /// </summary>
    public bool AreADevices(List<int> inputWires)
    {
        if (QubitWires.ArePhysical(file.Program))
            return true;
        return cellByWire.Keys.Except(inputWires).Any(wire => !use.UsesQubit(cellByWire[wire]));
    }

    public string Describe(IEnumerable<int> wires) =>
        string.Join(", ", wires.Select(wire => file.Program.Main.Describe(cellByWire[wire])));

    /// <summary>In the order of the bits that they are measured into. Reset and idle ones go last.</summary>
    public ImmutableList<int> LikeliestInputs()
    {
        var bitsByQubit = use.MeasuredQubits.ToLookup(pair => pair.Value, pair => pair.Key);
        var ranked = cellByWire
            .OrderBy(wire => !use.UsesQubit(wire.Value))
            .ThenBy(wire => use.IsResetFirst(wire.Value))
            .ThenBy(wire => bitsByQubit[wire.Value].DefaultIfEmpty(int.MaxValue).Min());
        return [.. ranked.Select(wire => wire.Key)];
    }
}
