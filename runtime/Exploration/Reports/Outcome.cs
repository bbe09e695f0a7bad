using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration.Reports;

/// <summary>One result of the runs that halt.</summary>
/// <param name="Values">The printed value of each result variable.</param>
/// <param name="State">The result's qubits, as 0, 1, and so on, with any reference qubits.</param>
/// <param name="Count">In a sample, the number of shots that gave it.</param>
internal sealed record Outcome(
    ImmutableArray<(string Name, string Text)> Values,
    double Probability,
    QuantumState? State = null,
    long? Count = null
)
{
    /// <summary>All the values on one line, which identifies the outcome.</summary>
    public string Key { get; } = string.Join(", ", Values.Select(FormatValue));

    /// <summary>The memory that its text takes. It is held twice: in the values and in the key.</summary>
    public double TextBytes => 2.0 * sizeof(char) * Key.Length;

    private static string FormatValue((string Name, string Text) value) => $"{value.Name} = {value.Text}";
}
