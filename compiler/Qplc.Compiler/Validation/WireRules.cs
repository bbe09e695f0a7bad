using static Qplc.Compiler.Validation.InvalidCircuitException;
using LiveWires = System.Collections.Immutable.ImmutableHashSet<Qplc.Compiler.Circuits.Wire>;

namespace Qplc.Compiler.Validation;

/// <summary>
/// The rules on virtual wires, which are linear. A wire is used only while it is live, and is
/// introduced only while it is not. Paths that join have the same live wires.
/// </summary>
internal static class WireRules
{
    public static void Check(ImmutableArray<Wire> inputs, Block body, ImmutableArray<Wire> outputs)
    {
        var atEnd = After(body, Introduce([], inputs));
        RequireSame(atEnd, Introduce([], outputs), "a body does not end with just its outputs live");
    }

    /// <summary>The wires that are live after the block, or null if no run gets there.</summary>
    private static LiveWires? After(Block block, LiveWires atStart)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(After, block, atStart);

        var live = atStart;
        foreach (var operation in block)
        {
            live = AfterOperation(operation, live);
            if (live is null)
                break;
        }

        return live;
    }

    private static LiveWires? AfterOperation(Operation operation, LiveWires live) =>
        operation switch
        {
            Apply or Fence or Readout or Indexed or Assign => Use(live, operation.OwnWires()),
            Allocate allocate => Introduce(live, allocate.Wires),
            Release release => Consume(live, release.Wires),
            Rename rename => Introduce(Consume(live, rename.OldNames()), rename.NewNames()),
            Invoke call => AfterCall(call, live),
            Branch branch => AfterBranch(branch, live),
            Loop loop => AfterLoop(loop, live),
            Stop => null,
            _ => throw Unexpected.Kind(operation),
        };

    private static LiveWires AfterCall(Invoke call, LiveWires live)
    {
        var hasAllOutputs = call.Outputs.Length == call.Routine.Outputs.Length;
        Require(hasAllOutputs, "a call has the wrong number of outputs");
        return Introduce(Consume(live, call.Inputs), call.Outputs);
    }

    private static LiveWires? AfterBranch(Branch branch, LiveWires live)
    {
        var afterThen = After(branch.Then, live);
        var afterElse = After(branch.Else, live);
        RequireSame(afterThen, afterElse, "the arms of a branch end with different wires");
        return afterThen ?? afterElse;
    }

    private static LiveWires? AfterLoop(Loop loop, LiveWires live)
    {
        RequireSame(live, After(loop.Body, live), "a loop's body changes the live wires");
        if (loop.Condition == Condition.True)
            return null;
        return live;
    }

    private static void RequireSame(LiveWires? a, LiveWires? b, string otherwise)
    {
        if (a is null || b is null || a == b || a.SetEquals(b))
            return;

        var difference = a.SymmetricExcept(b).OrderBy(wire => wire.Id);
        throw new InvalidCircuitException($"{otherwise}: {string.Join(", ", difference)}");
    }

    private static LiveWires Use(LiveWires live, ImmutableArray<Wire> wires)
    {
        foreach (var wire in wires)
            RequireLive(live, wire);
        return live;
    }

    private static LiveWires Consume(LiveWires live, IEnumerable<Wire> wires)
    {
        foreach (var wire in wires)
        {
            RequireLive(live, wire);
            live = live.Remove(wire);
        }

        return live;
    }

    private static LiveWires Introduce(LiveWires live, IEnumerable<Wire> wires)
    {
        foreach (var wire in wires)
        {
            if (live.Contains(wire))
                throw new InvalidCircuitException($"{wire} is already live");
            live = live.Add(wire);
        }

        return live;
    }

    private static void RequireLive(LiveWires live, Wire wire)
    {
        if (!live.Contains(wire))
            throw new InvalidCircuitException($"{wire} is not live");
    }
}
