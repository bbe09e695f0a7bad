namespace Qplc.Compiler.Circuits;

/// <summary>
/// Backward liveness analysis: finds the qubits, or the registers, whose contents a later
/// operation may still read.
/// </summary>
/// <param name="reads">What an operation reads itself, without the blocks inside it.</param>
/// <param name="overwrites">What an operation gives a new value, whatever it held.</param>
internal sealed class Liveness<T>(
    Func<Operation, IEnumerable<T>> reads,
    Func<Operation, IEnumerable<T>> overwrites
)
    where T : notnull
{
    private readonly Dictionary<Operation, LiveSets> results = new(ReferenceEqualityComparer.Instance);

    private readonly Dictionary<Loop, PersistentSet<T>> upwardExposed = new(
        ReferenceEqualityComparer.Instance
    );

    public LiveSets this[Operation operation] => results[operation];

    /// <summary>
    /// Returns what is live at the start of the block. The sets around each operation are kept by
    /// its identity, so no operation object may stand in the block twice.
    /// </summary>
    public PersistentSet<T> Analyse(Block block, PersistentSet<T> liveAtEnd)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Analyse, block, liveAtEnd);

        var live = liveAtEnd;
        for (var i = block.Length - 1; i >= 0; i--)
        {
            var sets = SetsAround(block[i], live);
            results[block[i]] = sets;
            live = sets.Before;
        }

        return live;
    }

    private LiveSets SetsAround(Operation operation, PersistentSet<T> after)
    {
        switch (operation)
        {
            case Apply or Fence or Allocate or Release or Rename or Indexed or Readout or Assign or Invoke:
                var before = after.Except(overwrites(operation)).Union(reads(operation));
                return new(before, after, BeforeElse: after);
            case Branch branch:
                var beforeElse = Analyse(branch.Else, after);
                var beforeArms = Analyse(branch.Then, after).Union(beforeElse);
                return new(beforeArms.Union(reads(branch)), after, beforeElse);
            case Loop loop:
                return new(BeforeLoop(loop, after), after, BeforeElse: after);
            case Stop:
                return new(Before: [], after, BeforeElse: after);
            default:
                throw Unexpected.Kind(operation);
        }
    }

    /// <summary>
    /// A loop keeps live what follows it, what its condition reads, and what its body reads before
    /// writing. That is already the fixed point, so one more walk gives the sets in the body.
    /// </summary>
    private PersistentSet<T> BeforeLoop(Loop loop, PersistentSet<T> after)
    {
        if (!upwardExposed.TryGetValue(loop, out var readByBody))
        {
            readByBody = Analyse(loop.Body, []);
            upwardExposed[loop] = readByBody;
        }

        var before = readByBody.Union(after).Union(reads(loop));
        Analyse(loop.Body, before);
        return before;
    }

    /// <param name="BeforeElse">For a branch, what is live where its second arm starts.</param>
    internal sealed record LiveSets(
        PersistentSet<T> Before,
        PersistentSet<T> After,
        PersistentSet<T> BeforeElse
    );
}
