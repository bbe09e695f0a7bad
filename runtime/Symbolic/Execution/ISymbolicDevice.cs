using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>
/// Takes the quantum operations of a program that runs on symbolic bits, in order. Each happens
/// only where its condition holds, and no condition is false. Qubits are labels, and start in |0⟩.
/// </summary>
/// <remarks>
/// A device that needs to know a condition calls <see cref="BitLogic.Decide"/>, and one that cannot
/// take an operation at all throws a <see cref="DeclinedException"/>.
/// </remarks>
internal interface ISymbolicDevice
{
    /// <summary>Announces the qubit of the next input wire, before any operation.</summary>
    void AddInput(int qubit);

    void Apply(Operator gate, Bit condition);

    /// <summary>Measures in the Z basis, and leaves the qubit in the state that it found.</summary>
    Bit Measure(int qubit, Bit condition);

    /// <summary>Discards the qubit's state, and puts it in |0⟩.</summary>
    void Reset(int qubit, Bit condition);
}
