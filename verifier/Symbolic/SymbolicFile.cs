using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Symbolic;

/// <summary>An OpenQASM file, to be run on symbolic bits. A qubit's label is its top-level cell.</summary>
internal sealed class SymbolicFile(Executable executable) : ISymbolicProgram
{
    public SymbolicResult Run(ISymbolicDevice device, BitLogic logic, StepBudget budget) =>
        new FileRun(executable, device, logic, budget).ToEnd();
}
