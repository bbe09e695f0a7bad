using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>
/// A program whose measurements and resets happen on all runs, and not only on those that reach
/// them. That saves a split for each, and it is what a file for a device that cannot measure in a
/// branch does. It declines if a run then uses a qubit that was spoilt so, or must split anyway.
/// </summary>
internal sealed class SpeculativeProgram(ISymbolicProgram program) : ISymbolicProgram
{
    public long MaxSteps => program.MaxSteps;

    /// <summary>Whether it has run to its end just as the program itself would have.</summary>
    public bool IsUnchanged { get; private set; }

    public SymbolicResult Run(ISymbolicDevice device, BitLogic logic, StepBudget budget)
    {
        try
        {
            Speculation speculation = new(device, logic);
            var result = program.Run(speculation, logic, budget);
            foreach (var qubit in result.Qubits)
                speculation.RequireIntact(qubit, Bit.True);
            IsUnchanged = !speculation.HasSpeculated;
            return result;
        }
        catch (SplitException)
        {
            throw MustSplit();
        }
    }

    private static DeclinedException MustSplit() => new("its outcomes choose among different circuits");

    private sealed class Speculation(ISymbolicDevice device, BitLogic logic) : ISymbolicDevice, ILoopWatcher
    {
        /// <summary>By qubit, the runs in which it may not be |0⟩.</summary>
        private readonly Dictionary<int, Bit> used = [];

        /// <summary>By qubit, the runs in which its state is not the program's.</summary>
        private readonly Dictionary<int, Bit> spoilt = [];

        private readonly Dictionary<object, (Bit Condition, int Measurements)> lastVisits = new(
            ReferenceEqualityComparer.Instance
        );

        private int measurements;

        public bool HasSpeculated { get; private set; }

        public bool IsWatching => HasSpeculated;

        public void AddInput(int qubit)
        {
            used[qubit] = Bit.True;
            device.AddInput(qubit);
        }

        public void Apply(Operator gate, Bit condition)
        {
            foreach (var qubit in gate.Qubits)
            {
                RequireIntact(qubit, condition);
                used[qubit] = logic.Or(used.GetValueOrDefault(qubit), condition);
            }

            device.Apply(gate, condition);
        }

        /// <summary>A qubit that a run has not used gives 0, and a file may rely on that.</summary>
        public Bit Measure(int qubit, Bit condition)
        {
            RequireIntact(qubit, condition);
            SpoilOutside(qubit, condition);
            var isUsed = used.GetValueOrDefault(qubit);
            HasSpeculated |= !isUsed.IsTrue || !condition.IsTrue;
            measurements++;
            return logic.And(isUsed, device.Measure(qubit, Bit.True));
        }

        public void Reset(int qubit, Bit condition)
        {
            SpoilOutside(qubit, condition);
            HasSpeculated |= !condition.IsTrue;
            used.Remove(qubit);
            device.Reset(qubit, Bit.True);
        }

        /// <summary>A loop that measures, and that fewer runs enter each time, may have no last iteration.</summary>
        public void AtLoopHead(object head, int iterations, Bit condition, Func<RunConfiguration> describe)
        {
            var hasBeenHere = lastVisits.TryGetValue(head, out var last);
            if (
                iterations > 0
                && hasBeenHere
                && condition != last.Condition
                && measurements > last.Measurements
            )
                throw MustSplit();
            lastVisits[head] = (condition, measurements);
        }

        public void RequireIntact(int qubit, Bit condition)
        {
            if (!logic.And(spoilt.GetValueOrDefault(qubit), condition).IsFalse)
                throw MustSplit();
        }

        private void SpoilOutside(int qubit, Bit condition)
        {
            var atRisk = logic.Or(spoilt.GetValueOrDefault(qubit), used.GetValueOrDefault(qubit));
            spoilt[qubit] = logic.And(!condition, atRisk);
        }
    }
}
