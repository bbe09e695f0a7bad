namespace Qplc.Compiler.Circuits;

/// <summary>
/// Finds the registers that an operation reads and writes itself, without the blocks inside it.
/// </summary>
internal static class RegisterUse
{
    public static IEnumerable<Register> Reads(Operation operation) =>
        operation switch
        {
            Apply or Allocate or Release or Readout or Rename or Stop => [],
            Assign assign => Reads(assign.Value),
            Branch branch => Reads(branch.Condition),
            Loop loop => Reads(loop.Condition),
            SwapAt swap => Reads(swap.Index),
            Invoke call => call.Arguments.SelectMany(Reads),
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>From left to right, and as often as each is read.</summary>
    public static IEnumerable<Register> Reads(Expression expression) => AddReads(expression, []);

    public static IEnumerable<Register> Writes(Operation operation) =>
        operation switch
        {
            Apply or Allocate or Release or Rename or Branch or Loop or SwapAt or Stop => [],
            Assign assign => [assign.Target],
            Readout readout => [readout.Flag],
            Invoke call => call.Results,
            _ => throw Unexpected.Kind(operation),
        };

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

        Expression replaced = expression switch
        {
            IsSet test => new IsSet(map(test.Flag)),
            Truth or Number { Counter: null } => expression,
            Number { Counter: { } counter } number => number with { Counter = map(counter) },
            AtLeast test => test with { Counter = map(test.Counter) },
            Exactly test => test with { Counter = map(test.Counter) },
            Digit test => test with { Counter = map(test.Counter) },
            Not not => new Not(Replace(not.Operand, map)),
            And and => new And(Replace(and.Left, map), Replace(and.Right, map)),
            Or or => new Or(Replace(or.Left, map), Replace(or.Right, map)),
            _ => throw Unexpected.Kind(expression),
        };
        return (T)replaced;
    }

    /// <summary>The register whose value this is, if the expression does nothing more.</summary>
    public static Register? CopiedRegister(Expression value) =>
        value switch
        {
            IsSet test => test.Flag,
            Number { Offset: 0 } number => number.Counter,
            Number or Truth or AtLeast or Exactly or Digit or Not or And or Or => null,
            _ => throw Unexpected.Kind(value),
        };

    /// <summary>Returns the list that it was given.</summary>
    private static List<Register> AddReads(Expression expression, List<Register> found)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(AddReads, expression, found);

        return expression switch
        {
            IsSet test => Add(test.Flag, found),
            Truth or Number { Counter: null } => found,
            Number { Counter: { } counter } => Add(counter, found),
            AtLeast test => Add(test.Counter, found),
            Exactly test => Add(test.Counter, found),
            Digit test => Add(test.Counter, found),
            Not not => AddReads(not.Operand, found),
            And and => AddReads(and.Right, AddReads(and.Left, found)),
            Or or => AddReads(or.Right, AddReads(or.Left, found)),
            _ => throw Unexpected.Kind(expression),
        };
    }

    private static List<Register> Add(Register register, List<Register> found)
    {
        found.Add(register);
        return found;
    }
}
