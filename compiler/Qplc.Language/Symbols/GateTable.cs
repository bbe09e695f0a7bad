using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

/// <summary>What the name of a gate stands for.</summary>
/// <param name="Span">Where it is declared, or the default if it is built in.</param>
internal sealed record GateSymbol(GateDefinition Definition, SourceSpan Span = default)
{
    /// <summary>What an editor calls its parameters.</summary>
    public ImmutableArray<string> AngleNames { get; init; } =
    [.. Enumerable.Repeat("angle", Definition.ParameterCount)];

    /// <summary>The text that an editor shows, such as <c>gate Rz(angle) // on 1 qubit</c>.</summary>
    public string Describe()
    {
        var (name, parameterCount, arity) = Definition;
        var qubits = arity == 1 ? "1 qubit" : $"{arity} qubits";
        if (parameterCount == 0)
            return $"gate {name} // on {qubits}";
        return $"gate {name}({string.Join(", ", AngleNames)}) // on {qubits}";
    }
}

/// <summary>The names of gates. A program may hide a built-in name by declaring it.</summary>
internal sealed class GateTable
{
    private readonly Dictionary<string, GateSymbol> gates = BuiltinGates.All.ToDictionary(
        gate => gate.Name,
        gate => new GateSymbol(gate)
    );

    public IEnumerable<string> Names => gates.Keys;

    public GateSymbol? Find(string name) => gates.GetValueOrDefault(name);

    /// <summary>Throws if the program has already declared the name.</summary>
    public void Add(Token name, GateSymbol gate)
    {
        if (Find(name.Text) is { Span.Source: not null } earlier)
            throw LanguageErrors.GateRedeclared(name, earlier.Span).ToException();
        gates[name.Text] = gate;
    }
}
