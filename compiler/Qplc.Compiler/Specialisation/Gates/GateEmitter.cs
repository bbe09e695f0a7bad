using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Gates;

namespace Qplc.Compiler.Specialisation.Gates;

/// <summary>
/// Evaluates <c>q1, ..., qn *= G</c>, by emitting standard gates on the qubits' wires.
/// </summary>
internal sealed class GateEmitter(SpecialisationContext context)
{
    private readonly GateLowering lowering = new(context);
    private readonly Linearisation linearisation = new(context);

    /// <summary>A gate whose angles read no variable is lowered only once.</summary>
    private readonly Dictionary<Gate, ImmutableArray<Apply>> lowered = new(
        ReferenceEqualityComparer.Instance
    );

    public void Emit(Unitary unitary, SymbolicState state)
    {
        var wires = ImmutableArray.CreateRange(unitary.Qubits, WireOf, state);
        if (!lowered.TryGetValue(unitary.Gate, out var gates))
        {
            if (unitary.Gate.Arguments.Any(angle => angle.Variables().Any()))
            {
                new ParametricGate(unitary, wires, lowering, linearisation, context).Emit(state);
                return;
            }

            gates = lowering.Lower(unitary, valueOf: _ => throw new UnreachableException());
            lowered[unitary.Gate] = gates;
        }

        foreach (var gate in gates)
            state.Emit(lowering.Place(gate, wires));
    }

    private static Wire WireOf(Variable qubit, SymbolicState state) =>
        ((PartialQubit)state.Variables[qubit]).Wire;
}
