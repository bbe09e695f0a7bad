using Qplc.Language.Support;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>The steps that a program may take, over all its paths.</summary>
internal sealed class StepBudget(long maxSteps)
{
    private const int StepsPerCheck = 1 << 16;

    private readonly StepLimit limit = new(maxSteps);
    private long steps;
    private long nextCheck = Math.Min(maxSteps, StepsPerCheck);

    public void Spend(int count = 1)
    {
        steps += count;
        if (steps > nextCheck)
            Check();
    }

    public void SpendOnGate()
    {
        limit.NoteGate(steps);
        Spend();
    }

    private void Check()
    {
        if (steps > limit.Value)
            throw new DeclinedException("it takes more steps than --max-steps allows");

        WorkScope.ThrowIfCancelled();
        WorkScope.Current.CheckMemory(branches: 1);
        nextCheck = Math.Min(limit.Value, steps + StepsPerCheck);
    }
}
