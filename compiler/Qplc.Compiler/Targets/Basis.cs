using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Targets;

/// <summary>The gates that a device runs. They are always enough to make any unitary.</summary>
internal sealed class Basis
{
    private const string NotUniversal =
        "a basis needs cx or cz, and either u3, or rz or p with one of sx, rx and ry";

    private readonly HashSet<StandardGate> gates;

    private Basis(HashSet<StandardGate> gates) => this.gates = gates;

    /// <summary>
    /// Returns null, with the problem, if a name is not that of a standard gate, or if the gates
    /// cannot make every unitary.
    /// </summary>
    public static Basis? Parse(IEnumerable<string> names, out string? problem)
    {
        var known = Enum.GetValues<StandardGate>().ToDictionary(GateSignatures.QasmName);
        HashSet<StandardGate> gates = [];
        foreach (var written in names)
        {
            var name = written.Trim().ToLowerInvariant();
            if (known.TryGetValue(name, out var gate))
            {
                gates.Add(gate);
            }
            else if (!IsIgnored(name))
            {
                problem = $"'{name}' is not one of {string.Join(", ", known.Keys)}";
                return null;
            }
        }

        if (!IsUniversal(gates))
        {
            problem = NotUniversal;
            return null;
        }

        problem = null;
        return new(gates);
    }

    /// <summary>
    /// The gates that a file may have: those that were asked for, and that the target has. Null if
    /// that rules out none. No target lacks a gate that a basis needs in order to be universal.
    /// </summary>
    public static Basis? For(Target target, Basis? asked)
    {
        if (asked is not null)
            return new([.. asked.gates.Except(target.MissingGates)]);

        var excluded = target.MissingGates.AddRange(target.GatesOnRequest);
        if (excluded.IsEmpty)
            return null;
        return new([.. Enum.GetValues<StandardGate>().Except(excluded)]);
    }

    public bool Contains(StandardGate gate) => gates.Contains(gate);

    /// <summary>Vendors list these instructions along with a device's gates.</summary>
    private static bool IsIgnored(string name) => name is "id" or "measure" or "reset" or "delay";

    private static bool IsUniversal(HashSet<StandardGate> gates)
    {
        var entangles = gates.Overlaps([CX, CZ]);
        var hasTwoAxes = gates.Overlaps([Rz, P]) && gates.Overlaps([SX, Rx, Ry]);
        return entangles && (hasTwoAxes || gates.Contains(U3));
    }
}
