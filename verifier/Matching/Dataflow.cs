using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Matching;

/// <summary>The cells that one instruction may read, and those that it may write.</summary>
/// <param name="IsMeasurement">Whether what it writes may come straight from a qubit.</param>
internal sealed record Dataflow(IReadOnlyList<int> Reads, IReadOnlyList<int> Writes, bool IsMeasurement)
{
    /// <summary>
    /// The cells whose values may depend on a measurement, through their operands or through the
    /// branches and loops that they are written in.
    /// </summary>
    /// <param name="flows">One for each instruction.</param>
    public static HashSet<int> FindDependentCells(List<Instruction> code, List<Dataflow> flows)
    {
        HashSet<int> dependent = [];
        var isControlled = new bool[code.Count];
        bool hasChanged;
        do
        {
            hasChanged = false;
            foreach (var (position, flow) in flows.Index())
            {
                if (!isControlled[position] && !flow.IsMeasurement && !flow.Reads.Any(dependent.Contains))
                    continue;

                foreach (var cell in flow.Writes)
                    hasChanged |= dependent.Add(cell);
                if (code[position] is Jump && !isControlled[position])
                {
                    MarkControlled(code, position, isControlled);
                    hasChanged = true;
                }
            }
        } while (hasChanged);

        return dependent;
    }

    /// <summary>
    /// A jump controls the code that it can skip or repeat. Any jump in that code, such as the one
    /// over an <c>else</c> or out of a loop, widens it.
    /// </summary>
    private static void MarkControlled(List<Instruction> code, int jump, bool[] isControlled)
    {
        Stack<int> pending = new([jump]);
        isControlled[jump] = true;
        while (pending.TryPop(out var position))
        {
            var target = code[position] switch
            {
                Jump next => next.Target.Position,
                EndProgram => code.Count,
                _ => position,
            };
            for (var passed = Math.Min(position, target); passed < Math.Max(position, target); passed++)
            {
                if (!isControlled[passed])
                    pending.Push(passed);
                isControlled[passed] = true;
            }
        }
    }
}
