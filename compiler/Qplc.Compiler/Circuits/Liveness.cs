namespace Qplc.Compiler.Circuits;

/// <summary>Finds the qubits, or the registers, whose contents still matter around each operation.</summary>
internal sealed class Liveness<T>(
    Func<Operation, IEnumerable<T>> reads,
    Func<Operation, IEnumerable<T>> overwrites
)
{
    private readonly Dictionary<Operation, Sets> found = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Loop, ImmutableHashSet<T>> exposed = new(ReferenceEqualityComparer.Instance);

    public Sets this[Operation operation] => found[operation];

    /// <summary>Gives what is live at the start. No operation may stand in the block twice.</summary>
    public ImmutableHashSet<T> Analyse(Block block, ImmutableHashSet<T> atEnd)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Analyse, block, atEnd);
        var live = atEnd;
        for (var i = block.Length - 1; i >= 0; i--)
        {
            var (operation, after, inElse) = (block[i], live, live);
            switch (operation)
            {
                case Stop:
                    live = [];
                    break;
                case Branch branch:
                    inElse = Analyse(branch.Else, after);
                    live = Union(Analyse(branch.Then, after), inElse).Union(reads(operation));
                    break;
                case Loop loop:
                    live = after
                        .Union(exposed.GetValueOrDefault(loop) ?? (exposed[loop] = Analyse(loop.Body, [])))
                        .Union(reads(operation));
                    Analyse(loop.Body, live);
                    break;
                default:
                    live = after.Except(overwrites(operation)).Union(reads(operation));
                    break;
            }

            found[operation] = new(live, after, inElse);
        }

        return live;
    }

    private static ImmutableHashSet<T> Union(ImmutableHashSet<T> a, ImmutableHashSet<T> b) =>
        a == b ? a
        : a.Count > b.Count ? a.Union(b)
        : b.Union(a);

    /// <summary><paramref name="InElse"/> is what the second arm of a branch starts with.</summary>
    internal sealed record Sets(
        ImmutableHashSet<T> Before,
        ImmutableHashSet<T> After,
        ImmutableHashSet<T> InElse
    );
}
