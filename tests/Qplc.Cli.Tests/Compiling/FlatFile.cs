using System.Text.RegularExpressions;

namespace Qplc.Cli.Tests.Compiling;

/// <summary>
/// The quantum statements of a file without loops or definitions. They are read from its text, so
/// that no test rests on the compiler's own counts.
/// </summary>
internal sealed partial class FlatFile
{
    private readonly List<Statement> statements = [];

    public FlatFile(string code)
    {
        Branches = Regex.Count(code, @"\bif\b");
        foreach (Match match in QuantumStatement().Matches(code))
        {
            var qubits = match
                .Groups["qubit"]
                .Captures.Select(index => int.Parse(index.Value, provider: null));
            statements.Add(new(match.Groups["name"].Value, [.. qubits]));
        }
    }

    public int Branches { get; }

    public int Qubits => statements.SelectMany(statement => statement.Qubits).Distinct().Count();

    /// <summary>As Qiskit counts it, with resets, but without waiting for conditions.</summary>
    public int Depth
    {
        get
        {
            Dictionary<int, int> layers = [];
            foreach (var (_, qubits) in statements)
            {
                var layer = 1 + qubits.Max(qubit => layers.GetValueOrDefault(qubit));
                foreach (var qubit in qubits)
                    layers[qubit] = layer;
            }

            return layers.Values.Max();
        }
    }

    public int MaxNeighbours => Couplings.SelectMany(Ends).CountBy(qubit => qubit).Max(count => count.Value);

    /// <summary>Whether the couplings form one path through all the qubits.</summary>
    public bool IsLine => MaxNeighbours <= 2 && Couplings.Count == Qubits - 1 && IsConnected();

    private HashSet<(int Low, int High)> Couplings =>
        [
            .. statements
                .Where(statement => statement.Qubits.Length == 2)
                .Select(gate => (gate.Qubits.Min(), gate.Qubits.Max())),
        ];

    public int Count(string name) => statements.Count(statement => statement.Name == name);

    /// <summary>The names of the statements on one qubit, in order.</summary>
    public IEnumerable<string> On(int qubit) =>
        statements.Where(statement => statement.Qubits.Contains(qubit)).Select(statement => statement.Name);

    private static int[] Ends((int Low, int High) coupling) => [coupling.Low, coupling.High];

    [GeneratedRegex(@"\b(?<name>[a-z][a-z0-9]*)(\([^()]*\))? (q\[(?<qubit>\d+)\](, )?)+;")]
    private static partial Regex QuantumStatement();

    private bool IsConnected()
    {
        var couplings = Couplings.Select(Ends).ToList();
        HashSet<int> reached = [.. couplings[0]];
        while (couplings.FindIndex(reached.Overlaps) is >= 0 and var next)
        {
            reached.UnionWith(couplings[next]);
            couplings.RemoveAt(next);
        }

        return couplings.Count == 0;
    }

    private sealed record Statement(string Name, int[] Qubits);
}
