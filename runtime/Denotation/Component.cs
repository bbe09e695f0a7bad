using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// The part of a state that lies in one block. The paper's clauses act on the last factor of ⟦Γ⟧ ⊗ ⟦A⟧, so <see cref="Take"/> and
/// <see cref="Put"/> are the symmetries that bring a variable's qubits to the end and back.
/// </summary>
internal readonly record struct Component(Block Block, Density State)
{
    /// <summary>Unbinds a variable. Its qubits then come last, after any <paramref name="loose"/> ones that were unbound before.</summary>
    public Component Take(Variable name, out Summand value, int loose = 0)
    {
        value = Block[name];
        return new(Block.Without(name), State.SwapLast(value.Qubits, Block.QubitsAfter(name) + loose));
    }

    /// <summary>Binds the last qubits to a variable. The <paramref name="loose"/> ones before them stay unbound.</summary>
    public Component Put(Variable name, Summand value, int loose = 0) =>
        new(Block.With(name, value), State.SwapLast(Block.QubitsAfter(name) + loose, value.Qubits));

    /// <summary>id ⊗ g, for a map g that only sends each summand to another with the same qubits.</summary>
    public Component Relabel(Variable source, Variable target, Func<Summand, Summand> map) =>
        Take(source, out var value).Put(target, map(value));

    /// <summary>The number of a qubit variable within the state.</summary>
    public int PositionOf(Variable qubit) => State.Count - 1 - Block.QubitsAfter(qubit);
}
