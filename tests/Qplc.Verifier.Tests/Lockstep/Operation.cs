using System.Globalization;

namespace Qplc.Verifier.Tests.Lockstep;

/// <summary>One statement of a generated file.</summary>
/// <param name="Head">All that comes before its qubits, such as <c>m[0] = measure</c>.</param>
internal sealed record Operation(string Head, params int[] Qubits)
{
    /// <summary>Null if it always happens.</summary>
    public string Condition { get; init; }

    public bool IsMeasurement => Head.EndsWith("measure", StringComparison.Ordinal);

    public bool IsGate => !IsMeasurement && Head != "reset";

    public string Name => Head.Split('(')[0];

    public string Arguments => Head[Name.Length..];

    public bool IsDiagonal => Name is "rz" or "t" or "s" or "z" or "cz" or "cp" or "crz";

    public static string Call(string name, params double[] angles)
    {
        var texts = angles.Select(angle => angle.ToString("R", CultureInfo.InvariantCulture));
        return $"{name}({string.Join(", ", texts)})";
    }

    public override string ToString()
    {
        var statement = $"{Head} {string.Join(", ", Qubits.Select(qubit => $"q[{qubit}]"))};";
        if (Condition is null)
            return statement;
        return $"if ({Condition}) {{ {statement} }}";
    }
}
