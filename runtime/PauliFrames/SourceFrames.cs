using Qplc.Language.Core;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Noise;
using Qplc.Runtime.PauliFrames.Traces;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Runtime.Symbolic.Source;

namespace Qplc.Runtime.PauliFrames;

/// <summary>A QPL program, to be sampled by Pauli frames.</summary>
internal sealed class SourceFrames(SymbolicSource source, NoiseModel noise) : IFrameProgram
{
    public ISymbolicProgram Code => source;

    public NoisyDevice Noise { get; } = new(noise);

    public bool HasResultQubits =>
        !source.Measures && source.Program.Results.Any(result => !result.Type.IsClassical());

    public void RequireCliffordGates()
    {
        var called = source.Main.FindReachable(Opcode.Call, Opcode.TailCall);
        var instructions = called.Append(source.Main).SelectMany(routine => routine.Code.Instructions);
        GateCache gates = new(new(), source.MaxSteps);
        CliffordMaps maps = new();
        foreach (var unitary in instructions.Where(each => each.Opcode == Opcode.Unitary))
        {
            if (unitary.Operands.Length > ((Unitary)unitary.Term!).Qubits.Length)
                throw new DeclinedException("it has an angle that is not a constant");
            foreach (var gate in gates.GatesOf(unitary, slots: []))
                maps.Of(new(gate.Matrix, [.. gate.Targets], [.. gate.Controls]));
        }
    }

    public (List<Bit> Bits, ResultDecoder Decode) Read(SymbolicResult result)
    {
        FeatureColumns columns = new(result);
        var names = source.Program.Results.Select(output => output.Variable.Name);
        return (columns.Bits, columns.DecoderOf(names));
    }
}
