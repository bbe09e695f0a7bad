using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Matrices;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>The part of a <see cref="Mixture"/> that lies in one block.</summary>
/// <remarks>
/// The paper's clauses act on the last factor of ⟦Γ⟧ ⊗ ⟦A⟧. So a clause here unbinds its operands,
/// which moves their qubits to the end of the state, works on them there, and binds its results.
/// </remarks>
internal readonly record struct Component(Block Block, Density State)
{
    /// <summary>Removes a variable from the block, and moves its qubits to the very end.</summary>
    /// <param name="unboundQubits">How many qubits at the end are already unbound.</param>
    public Component Unbind(Variable name, out Summand value, int unboundQubits = 0)
    {
        value = Block[name];
        var qubitsAfter = Block.QubitsAfter(name) + unboundQubits;
        return new Component(Block.Without(name), State.SwapLast(value.QubitCount, qubitsAfter));
    }

    /// <summary>Adds a variable that owns the last qubits, and moves them to its position.</summary>
    /// <param name="unboundQubits">How many qubits before those stay unbound.</param>
    public Component Bind(Variable name, Summand value, int unboundQubits = 0)
    {
        var qubitsAfter = Block.QubitsAfter(name) + unboundQubits;
        return new Component(Block.With(name, value), State.SwapLast(qubitsAfter, value.QubitCount));
    }

    public Component Rename(Variable source, Variable target) =>
        Unbind(source, out var value).Bind(target, value);

    /// <summary>The number of a qubit variable within the state.</summary>
    public int PositionOf(Variable qubit) => State.QubitCount - 1 - Block.QubitsAfter(qubit);
}
