using Qplc.Runtime.Noise;
using Qplc.Runtime.PauliFrames.Traces;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.PauliFrames;

/// <summary>A QPL program or an OpenQASM file, as something for the <see cref="FrameSampler"/>.</summary>
internal interface IFrameProgram
{
    ISymbolicProgram Code { get; }

    NoisyDevice Noise { get; }

    /// <summary>Whether its results have qubits, whose states frames do not give.</summary>
    bool HasResultQubits { get; }

    /// <summary>Checks the whole text, without running it, for anything that frames cannot do.</summary>
    /// <exception cref="DeclinedException">Some gate may not be a Clifford gate.</exception>
    void RequireCliffordGates();

    /// <summary>The bits in which the results of one path differ, and what they mean.</summary>
    (List<Bit> Bits, ResultDecoder Decode) Read(SymbolicResult result);
}
