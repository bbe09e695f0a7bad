using Qplc.Verifier.Reading.Gates;

namespace Qplc.Verifier.Export;

/// <summary>The gates that a circuit in JSON may have.</summary>
internal static class QiskitGates
{
    /// <summary>Each is a method of Qiskit's <c>QuantumCircuit</c>, except <c>u3</c>, which is its <c>u</c>.</summary>
    private static readonly HashSet<string> Names =
    [
        .. "x y z h s sdg t tdg sx rx ry rz p u3".Split(' '),
        .. "cx cy cz ch cp crx cry crz swap ccx cswap".Split(' '),
    ];

    /// <summary>The names in Braket and in OpenQASM 2. A gate's global phase does not matter here.</summary>
    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["cnot"] = "cx",
        ["ccnot"] = "ccx",
        ["si"] = "sdg",
        ["ti"] = "tdg",
        ["v"] = "sx",
        ["phaseshift"] = "p",
        ["cphaseshift"] = "cp",
        ["U"] = "u3",
        ["u1"] = "p",
        ["cu1"] = "cp",
    };

    /// <summary>The gate's name in JSON, or null if there is no such gate with these counts.</summary>
    public static string? Find(string written, int angleCount, int qubitCount)
    {
        var name = Synonyms.GetValueOrDefault(written, written);
        if (!Names.Contains(name))
            return null;

        var gate = StandardGates.StdGates[name];
        if (gate.ParameterCount != angleCount || gate.QubitCount != qubitCount)
            return null;
        return name;
    }
}
