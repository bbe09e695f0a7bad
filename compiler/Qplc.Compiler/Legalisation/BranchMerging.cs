namespace Qplc.Compiler.Legalisation;

/// <summary>
/// Moves each conditional gate up into the last branch on the same condition, if nothing on its
/// qubits stands in between. Conditional Paulis may pass each other, since that changes only the
/// phase of a whole run. Any gate may pass comparisons of its register with other values, since no
/// run takes both. A device pays for each branch, and hardly for the gates in it.
/// <code>
/// if a { x p }; if b { x p }; if a { x q }    ⇒    if a { x p; x q }; if b { x p }
/// </code>
/// An instance rewrites one block.
/// </summary>
internal sealed class BranchMerging
{
    private const int Never = -1;

    private readonly List<Operation> output = [];

    /// <summary>The gates of each branch that can take more, by its position in the output.</summary>
    private readonly Dictionary<int, List<Operation>> arms = [];

    private readonly Dictionary<Condition, int> lastBranch = [];
    private readonly Dictionary<Register, int> lastWrite = [];
    private readonly Dictionary<Wire, int> lastUse = [];

    /// <summary>For each qubit, the last operation on it that is not a Pauli.</summary>
    private readonly Dictionary<Wire, int> lastObstacle = [];

    /// <summary>From here to the end of the output, there are only comparisons of one register.</summary>
    private int comparisonsStart;

    public static PlacedCircuit Run(PlacedCircuit placed) => placed.WithBody(Merge(placed.Body));

    private static Block Merge(Block block)
    {
        if (block.IsFlat())
            return block;

        BranchMerging pass = new();
        foreach (var operation in block)
            pass.Add(operation);
        foreach (var (position, gates) in pass.arms)
            pass.output[position] = (Branch)pass.output[position] with { Then = [.. gates] };
        return [.. pass.output];
    }

    private static bool IsPauli(Operation operation) => operation is Apply gate && gate.IsPauli();

    private void Add(Operation operation)
    {
        if (operation is Branch { Else.IsEmpty: true } branch && branch.Then.All(op => op is Apply))
        {
            AddGates(branch);
            return;
        }

        var position = output.Count;
        output.Add(operation.WithBlocks(Merge));
        comparisonsStart = output.Count;
        RecordUse(operation, position);
        foreach (var register in RegisterUse.WritesWithin(operation))
            lastWrite[register] = position;
    }

    /// <summary>The gates move together, so that one branch never becomes two.</summary>
    private void AddGates(Branch branch)
    {
        var position = lastBranch.GetValueOrDefault(branch.Condition, Never);
        if (position == Never || !CanMoveTo(branch, position))
        {
            position = output.Count;
            if (!ComparesLastRegister(branch))
                comparisonsStart = position;
            output.Add(branch);
            arms[position] = [];
            lastBranch[branch.Condition] = position;
        }

        arms[position].AddRange(branch.Then);
        foreach (var gate in branch.Then)
            RecordUse(gate, position);
    }

    private bool ComparesLastRegister(Branch branch)
    {
        if (output is not [.., Branch { Condition: BitsEqual last }])
            return false;
        return branch.Condition is BitsEqual comparison && comparison.Bits == last.Bits;
    }

    private bool CanMoveTo(Branch branch, int position)
    {
        if (position >= comparisonsStart && ComparesLastRegister(branch))
            return true;

        var reads = RegisterUse.Reads(branch).Concat(branch.Then.SelectMany(RegisterUse.Reads));
        if (reads.Any(register => lastWrite.GetValueOrDefault(register, Never) > position))
            return false;

        foreach (var gate in branch.Then)
        {
            var blockers = IsPauli(gate) ? lastObstacle : lastUse;
            if (gate.OwnWires().Any(qubit => blockers.GetValueOrDefault(qubit, Never) > position))
                return false;
        }

        return true;
    }

    private void RecordUse(Operation operation, int position)
    {
        foreach (var qubit in operation.AllWires())
        {
            lastUse[qubit] = Math.Max(position, lastUse.GetValueOrDefault(qubit));
            if (!IsPauli(operation))
                lastObstacle[qubit] = Math.Max(position, lastObstacle.GetValueOrDefault(qubit));
        }
    }
}
