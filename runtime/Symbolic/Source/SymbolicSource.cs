using Qplc.Language.Core;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>A QPL program, to be run on symbolic bits. Input wire i has the label i.</summary>
/// <param name="measures">Whether each qubit of the result is measured.</param>
internal sealed class SymbolicSource(CoreProgram program, bool measures, long maxSteps) : ISymbolicProgram
{
    public CoreProgram Program => program;

    public bool Measures => measures;

    public long MaxSteps => maxSteps;

    public Routine Main { get; } = Routine.MainOf(program);

    public ExclusiveCalls ExclusiveCalls { get; } = new();

    public SourceGates Gates => field ??= new(maxSteps);

    public SymbolicResult Run(ISymbolicDevice device, BitLogic logic, StepBudget budget) =>
        new SourceRun(this, device, logic, budget).ToEnd();
}
