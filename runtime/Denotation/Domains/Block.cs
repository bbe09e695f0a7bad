using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>
/// One summand of ⟦Γ⟧, the denotation of a context: a <see cref="Summand"/> for each live variable.
/// A state on ⟦Γ⟧ is a block-diagonal matrix, and this names one of its blocks.
/// </summary>
internal sealed class Block(ImmutableArray<(Variable Name, Summand Value)> variables, Block? caller = null)
    : IEquatable<Block>
{
    private readonly int hash = variables.Aggregate(caller?.hash ?? 0, HashCode.Combine);

    public static Block Empty { get; } = new([]);

    /// <summary>In ordinal order of their names, which is also the order of their qubits.</summary>
    public ImmutableArray<(Variable Name, Summand Value)> Variables { get; } = variables;

    /// <summary>
    /// Inside a call, the caller's other variables, whose qubits come before all of this block's.
    /// A call denotes id ⊗ f, and this is the part that id acts on.
    /// </summary>
    public Block? Caller { get; } = caller;

    public Summand this[Variable name] => Variables[IndexOf(name)].Value;

    /// <summary>The block of one variable, as at the start and the end of a procedure.</summary>
    public static Block OfOne(Variable name, Summand value, Block? caller = null) =>
        new([(name, value)], caller);

    /// <summary>How many qubits belong to the variables that sort after this name.</summary>
    public int QubitsAfter(Variable name)
    {
        var count = 0;
        foreach (var other in Variables)
        {
            if (SortsBefore(name, other.Name))
                count += other.Value.QubitCount;
        }

        return count;
    }

    public Block Without(Variable name) => new(Variables.RemoveAt(IndexOf(name)), Caller);

    public Block With(Variable name, Summand value) =>
        new(Variables.Insert(IndexOf(name), (name, value)), Caller);

    /// <summary>A call interns its callers' blocks, so they can be compared by reference.</summary>
    public bool Equals(Block? other) =>
        other is not null
        && hash == other.hash
        && ReferenceEquals(Caller, other.Caller)
        && Variables.SequenceEqual(other.Variables);

    public override bool Equals(object? obj) => Equals(obj as Block);

    public override int GetHashCode() => hash;

    private static bool SortsBefore(Variable first, Variable second) =>
        string.CompareOrdinal(first.Name, second.Name) < 0;

    /// <summary>Where a variable is, or where it would be inserted.</summary>
    private int IndexOf(Variable name) => Variables.Count(other => SortsBefore(other.Name, name));
}
