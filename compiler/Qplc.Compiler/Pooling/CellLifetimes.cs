namespace Qplc.Compiler.Pooling;

/// <summary>
/// Allocates each cell before the first operation of the main body that names it, and releases it
/// after the last, so that other wires can have its qubit meanwhile. The cells that an index
/// chooses among start and end together, which keeps them side by side.
/// </summary>
internal sealed class CellLifetimes
{
    private readonly Pool pool;
    private readonly HashSet<Wire> cells;
    private readonly ImmutableArray<Wire> indexedCells;

    /// <summary>For each operation so far, the cells that are released before it.</summary>
    private readonly Dictionary<int, List<Wire>> releases = [];

    /// <summary>For each live cell, the length that the output had after it was last named.</summary>
    private readonly Dictionary<Wire, int> namedUntil = [];
    private readonly List<Operation> output = [];

    private CellLifetimes(Circuit circuit, Pool pool)
    {
        this.pool = pool;
        cells = [.. pool.Wires];
        var operands = circuit.Body.Descendants().OfType<Indexed>().SelectMany(step => step.Operands);
        var choices = operands.Where(operand => !operand.IsFixed);
        var candidates = choices.SelectMany(choice => choice.Candidates).ToHashSet();
        indexedCells = [.. pool.Wires.Where(candidates.Contains)];
        foreach (var input in circuit.Inputs.Where(cells.Contains))
            namedUntil[input] = 0;
    }

    public static Circuit Add(Circuit circuit, Pool pool)
    {
        CellLifetimes lifetimes = new(circuit, pool);
        foreach (var operation in circuit.Body)
            lifetimes.Add(operation);

        if (circuit.Body is not [.., Stop])
            lifetimes.Start(circuit.Outputs);
        foreach (var cell in pool.Wires.Except(circuit.Outputs))
            lifetimes.End(cell);
        return circuit with { Body = [.. lifetimes.WithReleases()] };
    }

    private void Add(Operation operation)
    {
        // A cell that every run resets may as well start again, on any qubit.
        if (operation is Indexed { Step: Allocate, IsFixed: true } reset)
        {
            if (!indexedCells.Contains(reset.Operands[0].Wire))
            {
                End(reset.Operands[0].Wire);
                return;
            }
        }

        var named = operation.AllWires().Where(cells.Contains).ToList();
        if (named.Intersect(indexedCells).Any())
            named = [.. indexedCells.Union(named)];

        Start(named);
        output.Add(operation);
        foreach (var cell in named)
            namedUntil[cell] = output.Count;
    }

    private void Start(IEnumerable<Wire> wires)
    {
        foreach (var cell in wires.Where(cells.Contains))
        {
            if (namedUntil.TryAdd(cell, output.Count + 1))
                output.Add(new Allocate([cell]) { Span = pool.FirstTakeOf(cell) });
        }
    }

    private void End(Wire cell)
    {
        if (!namedUntil.Remove(cell, out var position))
            return;
        releases.TryAdd(position, []);
        releases[position].Add(cell);
    }

    private IEnumerable<Operation> WithReleases()
    {
        for (var position = 0; position <= output.Count; position++)
        {
            if (releases.TryGetValue(position, out var ended))
                yield return new Release([.. ended], AreClean: false);
            if (position < output.Count)
                yield return output[position];
        }
    }
}
