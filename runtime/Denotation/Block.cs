using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// One summand of ⟦Γ⟧, the tensor product of a context's types, which stand in ordinal order of their names. Inside a call, the
/// caller's other variables are the left factor of id ⊗ f. Their qubits come first.
/// </summary>
internal sealed class Block(ImmutableArray<(Variable Name, Summand Value)> variables, Block? caller = null)
    : IEquatable<Block>
{
    private readonly int hash = variables.Aggregate(caller?.hash ?? 0, HashCode.Combine);

    public static Block Empty { get; } = new([]);

    public ImmutableArray<(Variable Name, Summand Value)> Variables { get; } = variables;

    public Block? Caller { get; } = caller;

    public Summand this[Variable name] => Variables[PlaceOf(name)].Value;

    /// <summary>How many qubits belong to variables that stand after this name.</summary>
    public int QubitsAfter(Variable name) =>
        Variables.Sum(other => IsBefore(name, other.Name) ? other.Value.Qubits : 0);

    public Block Without(Variable name) => new(Variables.RemoveAt(PlaceOf(name)), Caller);

    public Block With(Variable name, Summand value) =>
        new(Variables.Insert(PlaceOf(name), (name, value)), Caller);

    /// <summary>Callers are compared by reference: equal ones are made one object at the call.</summary>
    public bool Equals(Block? other) =>
        hash == other?.hash
        && ReferenceEquals(Caller, other.Caller)
        && Variables.SequenceEqual(other.Variables);

    public override bool Equals(object? obj) => Equals(obj as Block);

    public override int GetHashCode() => hash;

    private static bool IsBefore(Variable a, Variable b) => string.CompareOrdinal(a.Name, b.Name) < 0;

    private int PlaceOf(Variable name) => Variables.Count(other => IsBefore(other.Name, name));
}
