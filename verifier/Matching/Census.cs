using Qplc.Language.Diagnostics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Verifier.Matching;

/// <summary>
/// What a program's classical work shows of it, with each outcome as an unknown. The count stops
/// where the run ends, or where it must know an outcome.
/// </summary>
internal sealed class Census : ISymbolicDevice
{
    private readonly BitLogic logic = new();
    private readonly HashSet<int> live = [];

    private Census() { }

    /// <summary>The most qubits that were in use at once.</summary>
    public int PeakQubits { get; private set; }

    public int Measurements { get; private set; }

    /// <summary>Whether the run has ended with a classical result that no outcome affects.</summary>
    public bool HasConstantResult { get; private set; }

    public static Census Of(ISymbolicProgram program)
    {
        Census census = new();
        try
        {
            var result = program.Run(census, census.logic, new(program.MaxSteps));
            census.HasConstantResult = result.Features.Values.All(bit => bit.IsConstant);
        }
        catch (Exception stop) when (stop is SplitException or DeclinedException or DiagnosticException)
        {
            // A fault is left for the comparison to report.
        }

        return census;
    }

    public void AddInput(int qubit) => Use(qubit);

    public void Apply(Operator gate, Bit condition) => Array.ForEach(gate.Qubits, Use);

    public Bit Measure(int qubit, Bit condition)
    {
        Reset(qubit, condition);
        return Bit.Coin(Measurements++);
    }

    public void Reset(int qubit, Bit condition)
    {
        logic.Decide(condition);
        live.Remove(qubit);
    }

    private void Use(int qubit)
    {
        live.Add(qubit);
        PeakQubits = Math.Max(PeakQubits, live.Count);
    }
}
