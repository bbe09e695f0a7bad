using Qplc.Compiler.Legalisation.Logic.Symbolic;
using Qplc.Language.Text;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Writes a nest of branches that read the same few bits, such as a decoder, as one decision tree.
/// Each gate gets the conjunction of the conditions around it, so it goes only to the leaves that
/// it applies to.
/// <code>
/// if a or b { if !a { x p }; if !b { x q } }
///     ⇒    if a { if !b { x q } } else { if b { x p } }
/// </code>
/// </summary>
internal sealed class LookupTable(LogicNetwork network, SymbolicRegisters registers, SourceSpan span)
{
    private const int MaxOperations = 4096;

    private readonly List<(Operation Gate, Signal Guard)> gates = [];

    /// <summary>The conditions of the branches that hold gates, inner ones first.</summary>
    private readonly List<Signal> conditions = [];

    private int gatesLeft;

    /// <summary>
    /// Executes the branch and returns its tree. Returns null, and changes no register, if it is no
    /// lookup or the tree is too large.
    /// </summary>
    /// <param name="maxCopies">How many more gates the tree may have than the branch.</param>
    public Block? TryLower(Branch branch, int maxCopies)
    {
        if (!HasOnlyGatesAndLogic(branch))
            return null;

        var checkpoint = registers.Checkpoint;
        Execute([branch], Signal.True);
        gatesLeft = gates.Count + maxCopies;
        if (RereadsItsBits() && TryTabulate() is { } entries)
        {
            var tree = Build(entries);
            if (gatesLeft >= 0)
                return tree;
        }

        registers.RollBack(checkpoint);
        return null;
    }

    private static bool HasOnlyGatesAndLogic(Branch branch)
    {
        var count = 0;
        var branchCount = 0;
        foreach (var part in RegisterUse.SelfAndDescendants(branch))
        {
            count++;
            if (count > MaxOperations || part is not (Apply or Fence or Allocate or Assign or Branch))
                return false;
            if (part is Branch)
                branchCount++;
        }

        return branchCount > 1;
    }

    private static List<Entry> Given(List<Entry> entries, Register bit, bool isSet) =>
        entries.ConvertAll(entry => entry with { Guard = entry.Guard.Given(bit, isSet) });

    private void Execute(Block block, Signal guard)
    {
        foreach (var operation in block)
        {
            if (operation is Assign assign)
                registers[assign.Target] = registers.Evaluate(assign.Value);
            else if (operation is Branch branch)
                ExecuteBranch(branch, guard);
            else
                gates.Add((operation, guard));
        }
    }

    private void ExecuteBranch(Branch branch, Signal guard)
    {
        var gatesBefore = gates.Count;
        var condition = registers.Evaluate(branch.Condition);
        var then = ExecuteArm(branch.Then, network.And(guard, condition));
        var otherwise = ExecuteArm(branch.Else, network.And(guard, !condition));
        registers.Join(condition, then, otherwise);
        if (gates.Count > gatesBefore)
            conditions.Add(condition);
    }

    private ArmEffect ExecuteArm(Block arm, Signal guard) => registers.EffectOf(() => Execute(arm, guard));

    /// <summary>Unless an inner condition reads a bit of the outermost, nothing would simplify.</summary>
    private bool RereadsItsBits()
    {
        if (conditions.Count < 2 || DecisionTree.Of(conditions[^1]) is not { } outermost)
            return false;

        var bits = outermost.Bits().ToHashSet();
        var inner = conditions.SkipLast(1).Select(DecisionTree.Of).TakeWhile(tree => tree is not null);
        return inner.Any(tree => bits.Overlaps(tree!.Bits()));
    }

    private List<Entry>? TryTabulate()
    {
        Dictionary<Signal, DecisionTree> trees = [];
        foreach (var guard in gates.Select(gate => gate.Guard).Distinct())
        {
            if (DecisionTree.Of(guard) is not { } tree)
                return null;
            trees[guard] = tree;
        }

        return gates.ConvertAll(gate => new Entry(gate.Gate, trees[gate.Guard]));
    }

    /// <summary>Neighbours that depend on the same bit share one test of it.</summary>
    private Block Build(List<Entry> entries)
    {
        entries.RemoveAll(entry => entry.Guard is DecisionLeaf { Value: false });
        List<Operation> output = [];
        var next = 0;
        while (next < entries.Count && gatesLeft >= 0)
        {
            if (entries[next].Guard is not DecisionTest { Bit: var bit })
            {
                output.Add(entries[next].Gate);
                gatesLeft--;
                next++;
                continue;
            }

            var readers = entries.Skip(next).TakeWhile(entry => entry.Reads(bit)).ToList();
            var whenSet = Build(Given(readers, bit, isSet: true));
            var whenClear = Build(Given(readers, bit, isSet: false));
            output.Add(new Branch(bit.IsSet, whenSet, whenClear) { Span = span });
            next += readers.Count;
        }

        return [.. output];
    }

    private sealed record Entry(Operation Gate, DecisionTree Guard)
    {
        public bool Reads(Register bit) => Guard.Bits().Contains(bit);
    }
}
