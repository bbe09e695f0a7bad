using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Symbolic;

/// <summary>An OpenQASM file, to be run on symbolic bits. A qubit's label is its top-level cell.</summary>
internal sealed class SymbolicFile(Executable executable, long maxSteps) : ISymbolicProgram
{
    public Executable Executable => executable;

    public long MaxSteps => maxSteps;

    /// <summary>If given, these are the result. Their layouts name top-level cells in place of bits.</summary>
    public IReadOnlyList<OutputLayout>? Outputs { get; init; }

    public FileLoops Loops => field ??= new(executable);

    public SymbolicResult Run(ISymbolicDevice device, BitLogic logic, StepBudget budget) =>
        new FileRun(this, device, logic, budget).ToEnd();
}
