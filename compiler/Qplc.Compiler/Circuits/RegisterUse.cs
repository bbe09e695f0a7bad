namespace Qplc.Compiler.Circuits;

/// <summary>
/// Finds the registers that an operation reads and writes. The blocks inside it count only where a
/// method says so.
/// </summary>
internal static class RegisterUse
{
    public static IEnumerable<Register> Reads(Operation operation) =>
        operation switch
        {
            Apply { VariableAngle: { } angle } => Reads(angle),
            Apply or Fence or Allocate or Release or Readout or Rename or Stop => [],
            Assign assign => Reads(assign.Value),
            Load load => Reads(load.Index),
            Store store => Reads(store.Index).Concat(Reads(store.Value)),
            Branch branch => Reads(branch.Condition),
            Loop loop => Reads(loop.Condition),
            Indexed step => step
                .Operands.SelectMany(operand => Reads(operand.Index))
                .Concat(Reads(step.Step)),
            Invoke call => call.Arguments.SelectMany(Reads),
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>From left to right, and as often as each is read.</summary>
    public static IEnumerable<Register> Reads(Expression expression) => AddReads(expression, []);

    public static IEnumerable<Register> Writes(Operation operation) =>
        operation switch
        {
            Apply or Fence or Allocate or Release or Rename or Branch or Loop or Stop => [],
            Indexed step => Writes(step.Step),
            Assign assign => [assign.Target],
            Load load => [load.Target],
            Store => [],
            Readout readout => [readout.Flag],
            Invoke call => call.Results,
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>What an operation and all those inside it write. A register may repeat.</summary>
    public static IEnumerable<Register> WritesWithin(Operation operation) =>
        SelfAndDescendants(operation).SelectMany(Writes);

    /// <summary>What a block writes at any depth. A register may repeat.</summary>
    public static IEnumerable<Register> WritesWithin(Block block) => block.Descendants().SelectMany(Writes);

    /// <summary>What it writes, and then what it reads.</summary>
    public static IEnumerable<Register> Mentions(Operation operation) =>
        Writes(operation).Concat(Reads(operation));

    /// <summary>An operation and all those inside it, in no particular order.</summary>
    public static IEnumerable<Operation> SelfAndDescendants(Operation root) =>
        ImmutableArray.Create(root).Descendants();

    /// <summary>The same expression on other registers.</summary>
    public static T Replace<T>(T expression, Func<Register, Register> map)
        where T : Expression
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Replace, expression, map);

        if (Operands.RegisterOf(expression) is { } register)
            return (T)Operands.WithRegister(expression, map(register));
        return (T)Operands.Map(expression, operand => Replace(operand, map));
    }

    /// <summary>The register whose value this is, if the expression does nothing more.</summary>
    public static Register? CopiedRegister(Expression value) =>
        value switch
        {
            IsSet test => test.Flag,
            Number { Offset: 0 } number => number.Counter,
            Number or Truth or AtLeast or Exactly or Digit or Not or And or Or or Xor => null,
            Comparison or Arithmetic or Real => null,
            _ => throw Unexpected.Kind(value),
        };

    /// <summary>Returns the list that it was given.</summary>
    private static List<Register> AddReads(Expression expression, List<Register> found)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(AddReads, expression, found);

        if (Operands.RegisterOf(expression) is { } register)
            found.Add(register);
        foreach (var operand in Operands.Of(expression))
            AddReads(operand, found);
        return found;
    }
}
