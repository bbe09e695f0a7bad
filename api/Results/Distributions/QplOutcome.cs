using Qplc.Api.Workflows;
using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Api;

/// <summary>One result of a program.</summary>
public sealed class QplOutcome
{
    private readonly ApiCall call;
    private readonly Outcome outcome;
    private readonly ResultSchema schema;

    internal QplOutcome(ApiCall call, Outcome outcome, ResultSchema schema)
    {
        this.call = call;
        this.outcome = outcome;
        this.schema = schema;
    }

    /// <summary>Each variable's value in source syntax. Qubits are <c>q0</c>, <c>q1</c> and so on.</summary>
    public IReadOnlyDictionary<string, string> Values => field ??= ListValues();

    /// <summary>The same values as trees. A register of an OpenQASM file is a list, from index 0.</summary>
    /// <remarks>They are built on each use, since those of a million outcomes would fill memory.</remarks>
    public IReadOnlyDictionary<string, QplValue> TypedValues => ReadValues();

    /// <summary>Its probability, or its frequency in a sample.</summary>
    public double Probability => outcome.Probability;

    /// <summary>The number of shots that gave it, if it was sampled or decoded from counts.</summary>
    public long? Count => outcome.Count;

    /// <summary>The state of its qubits, as a product of independent factors. Empty if it has none.</summary>
    public IReadOnlyList<QplStateFactor> State => field ??= ListFactors();

    /// <summary>The values on one line, as <c>b = tt, n = 3</c>.</summary>
    public override string ToString() => outcome.Key;

    private OrderedDictionary<string, string> ListValues()
    {
        OrderedDictionary<string, string> values = [];
        foreach (var (name, text) in outcome.Values)
            values[name] = text;
        return values;
    }

    private OrderedDictionary<string, QplValue> ReadValues()
    {
        OrderedDictionary<string, QplValue> values = [];
        foreach (var (name, text) in outcome.Values)
        {
            if (schema.VariableTypes.TryGetValue(name, out var type))
                values[name] = VariableValueReader.Read(text, type);
            else
                values[name] = new PrintedValueReader(text, schema.IsConstructor).Read();
        }

        return values;
    }

    private QplStateFactor[] ListFactors()
    {
        if (outcome.State is not { } state)
            return [];
        var factors = call.Later(() => state.Factors.ToArray()).Value;
        return Array.ConvertAll(factors, factor => new QplStateFactor(call, factor));
    }
}
