using Qplc.Runtime.Noise;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Simulation;

/// <summary>The instructions that only take time: barriers, delays and decisions.</summary>
internal sealed class Waiting
{
    private readonly Dictionary<Routine, Conditionals> conditionals = [];

    public static void RunWait(Branch branch, Wait wait)
    {
        var noise = branch.Noise!;
        var seconds = DurationOperators.RequireKnown(branch.Evaluate(wait.Duration), wait.Span);
        var time = seconds * Durations.NanosecondsPerSecond;

        // With no operands, it is on every qubit.
        if (wait.Qubits.Length == 0)
            noise.Delay([.. noise.Timeline!.Qubits], time);
        else
            noise.Delay(Array.ConvertAll(branch.Locate(wait.Qubits), branch.Frame.LabelOf), time);
    }

    public bool IsInArm(Branch branch) => branch.KeepsTime && Of(branch).IsInArm(branch.Position);

    /// <summary>Makes qubits wait for the conditional jump that a branch is at.</summary>
    public void AwaitDecision(Branch branch)
    {
        var structure = Of(branch);
        if (structure.IsLoopTest(branch.Position))
        {
            branch.Noise!.AwaitIteration();
            return;
        }

        var cells = structure.QubitsOfBranch(branch.Position);
        branch.Noise!.AwaitDecision([.. cells.Select(branch.Frame.LabelOf)]);
    }

    private Conditionals Of(Branch branch)
    {
        var routine = branch.Frame.Routine;
        if (!conditionals.TryGetValue(routine, out var found))
        {
            found = new(routine);
            conditionals[routine] = found;
        }

        return found;
    }
}
