using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>A QPL program or an OpenQASM file, as something that can run on symbolic bits.</summary>
internal interface ISymbolicProgram
{
    /// <summary>The steps that it may take, over all its paths.</summary>
    long MaxSteps { get; }

    /// <summary>Runs from the start, doing the classical work and giving the rest to a device.</summary>
    /// <exception cref="SplitException">A branch cannot be merged unless a bit is known.</exception>
    /// <exception cref="DeclinedException">The program cannot run in this way.</exception>
    SymbolicResult Run(ISymbolicDevice device, BitLogic logic, StepBudget budget);
}
