namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// Executes loops that touch no qubit symbolically, so that they need not be in the file. Such a
/// loop usually counts a measured number down, and so has a last iteration that any run can reach.
/// <code>
/// while g { .. }    ⇒    if g { ..; if g { ..; until g is known to be false } }
/// </code>
/// </summary>
internal sealed class ClassicalLoops(LogicNetwork network, SymbolicRegisters registers)
{
    /// <summary>A loop that has not ended after this many operations stays a loop.</summary>
    private const int MaxStepsPerLoop = 20_000;

    /// <summary>Nor may it add more nodes than this. One division of wide numbers adds thousands.</summary>
    private const int MaxNodesPerLoop = 200_000;

    /// <summary>Bounds the time that is lost on a circuit with many loops that do not end.</summary>
    private const int MaxFailures = 8;

    private int stepsLeft;
    private int maxNodes;
    private int failures;

    private bool IsExhausted => stepsLeft <= 0 || network.NodeCount > maxNodes;

    /// <summary>
    /// Executes a loop, or a branch with one inside. Returns false, and changes no register, unless
    /// it shows that every loop ends.
    /// </summary>
    public bool TryExecute(Operation operation)
    {
        var parts = RegisterUse.SelfAndDescendants(operation);
        if (failures >= MaxFailures || !parts.All(IsClassical) || !parts.OfType<Loop>().Any())
            return false;

        var checkpoint = registers.Checkpoint;
        stepsLeft = MaxStepsPerLoop;
        maxNodes = network.NodeCount + MaxNodesPerLoop;
        Execute([operation], Signal.True);
        if (!IsExhausted)
            return true;

        failures++;
        registers.RollBack(checkpoint);
        return false;
    }

    private static bool IsClassical(Operation operation) =>
        operation switch
        {
            Assign assign => SymbolicRegisters.CanEvaluate(assign.Value),
            Branch branch => SymbolicRegisters.CanEvaluate(branch.Condition),
            Loop loop => SymbolicRegisters.CanEvaluate(loop.Condition),
            _ => false,
        };

    private void Execute(Block block, Signal path)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Execute(block, path));
            return;
        }

        foreach (var operation in block)
        {
            stepsLeft--;
            if (IsExhausted)
                return;

            foreach (var register in RegisterUse.Reads(operation))
                registers.Narrow(register, path);
            ExecuteOperation(operation, path);
        }
    }

    private void ExecuteOperation(Operation operation, Signal path)
    {
        switch (operation)
        {
            case Assign assign:
                registers[assign.Target] = registers.Evaluate(assign.Value);
                break;
            case Branch branch:
                ExecuteBranch(branch, path);
                break;
            case Loop loop:
                ExecuteBranch(new(loop.Condition, [.. loop.Body, loop], []), path);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void ExecuteBranch(Branch branch, Signal path)
    {
        var condition = registers.Evaluate(branch.Condition);
        var thenPath = network.And(path, condition);
        var elsePath = network.And(path, !condition);
        if (thenPath == Signal.False)
            Execute(branch.Else, path);
        else if (elsePath == Signal.False)
            Execute(branch.Then, path);
        else
            registers.Join(condition, Arm(branch.Then, thenPath), Arm(branch.Else, elsePath));
    }

    private ArmEffect Arm(Block arm, Signal path) => registers.EffectOf(() => Execute(arm, path));
}
