using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Noise;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// Checks that frames can take every path of a program, by running it once for all readings. That
/// works where all shots make the same measurements.
/// </summary>
internal sealed class CliffordSurvey(NoisyDevice noise, BitLogic logic) : INoisySymbolicDevice
{
    private readonly CliffordMaps maps = new();
    private readonly Dictionary<int, OneQubitRun> runs = [];
    private int measurements;

    public NoisyDevice Noise => noise;

    /// <exception cref="DeclinedException">It cannot show that they can.</exception>
    public static void Require(ISymbolicProgram program, NoisyDevice noise)
    {
        BitLogic logic = new();
        try
        {
            program.Run(new CliffordSurvey(noise, logic), logic, new StepBudget(program.MaxSteps));
        }
        catch (SplitException)
        {
            throw CliffordMaps.NotClifford();
        }
    }

    public void AddInput(int qubit) { }

    public void Allocate(int qubit, Bit condition) { }

    public void AfterGate(int[] qubits, Bit condition) { }

    public void Apply(Operator gate, Bit condition)
    {
        if (gate.Qubits is [var qubit])
        {
            runs.TryAdd(qubit, new(logic));
            runs[qubit].Append(Rotation.Of(gate.Matrix), condition);
            return;
        }

        // This declines any gate that is not a Clifford gate.
        maps.Of(gate);
        Array.ForEach(gate.Qubits, EndRun);
    }

    public void ApplyChannel(Complex[][] krausOperators, int[] qubits, Bit condition)
    {
        // This declines any channel that is not a Pauli channel.
        FrameGates.ErrorsOf(krausOperators, qubits.Length);
        Array.ForEach(qubits, EndRun);
    }

    public Bit Measure(int qubit, Bit condition)
    {
        logic.Decide(condition);
        EndRun(qubit);
        return Bit.Coin(measurements++);
    }

    public void Reset(int qubit, Bit condition) => EndRun(qubit);

    private void EndRun(int qubit)
    {
        if (runs.Remove(qubit, out var run) && !run.IsAlwaysClifford)
            throw CliffordMaps.NotClifford();
    }
}
