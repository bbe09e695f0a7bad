using System.Numerics;
using Qplc.Runtime.Noise;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>A device that makes errors, and so must also hear where they can happen.</summary>
internal interface INoisySymbolicDevice : ISymbolicDevice
{
    NoisyDevice Noise { get; }

    /// <summary>A program's <c>new qbit</c>. The label has not been used before.</summary>
    void Allocate(int qubit, Bit condition);

    /// <summary>Ends one gate of the device, which may have been applied in several parts.</summary>
    void AfterGate(int[] qubits, Bit condition);

    /// <summary>Noise that a file itself asks for.</summary>
    void ApplyChannel(Complex[][] krausOperators, int[] qubits, Bit condition);
}
