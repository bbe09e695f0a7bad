using System.Diagnostics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// Recovers a routine's branches and loops from its jumps, so that a run with decay knows which qubits
/// wait for a decision.
/// </summary>
internal sealed class Conditionals
{
    private readonly Routine routine;
    private readonly bool[] isInArm;
    private readonly HashSet<int> loopTests = [];

    /// <summary>The position after the last arm, for each jump that starts a branch.</summary>
    private readonly Dictionary<int, int> endOfBranch = [];

    public Conditionals(Routine routine)
    {
        this.routine = routine;
        isInArm = new bool[routine.Code.Count];
        foreach (var (position, instruction) in routine.Code.Index())
        {
            if (instruction is Jump { Unless: not null } test)
                Classify(position, test.Target.Position);
        }
    }

    public bool IsInArm(int position) => isInArm[position];

    public bool IsLoopTest(int position) => loopTests.Contains(position);

    /// <summary>The cells of the qubits that either arm may act on, for the jump at a position.</summary>
    public IEnumerable<int> QubitsOfBranch(int position)
    {
        var end = endOfBranch.GetValueOrDefault(position, position);
        var operands = routine.Code[position..end].SelectMany(QubitsOf);
        return Address.PossibleCells(operands).Distinct();
    }

    private static IEnumerable<Address> QubitsOf(Instruction instruction) =>
        instruction switch
        {
            ApplyGate gate => gate.Qubits,
            ApplyChannel channel => channel.Qubits,
            ResetQubit reset => [reset.Qubit],
            MeasureQubit measure => [measure.Qubit],
            Wait wait => wait.Qubits,
            Call call => call.Qubits,
            Assign or Copy or Clear or AssertDisjoint or Jump or EndProgram or Fail => [],
            _ => throw new UnreachableException(),
        };

    /// <summary>A loop's body ends with a jump back, and a first arm with a jump over the second.</summary>
    private void Classify(int test, int target)
    {
        var last = routine.Code[Math.Max(test, target - 1)] as Jump;
        if (target <= test || last?.Target.Position <= test)
        {
            loopTests.Add(test);
            return;
        }

        var end = Math.Max(target, last?.Target.Position ?? target);
        endOfBranch[test] = end;
        isInArm.AsSpan(test..end).Fill(true);
    }
}
