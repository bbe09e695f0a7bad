namespace Qplc.Compiler.Circuits;

/// <summary>Which registers an operation reads and writes by itself, leaving aside the blocks inside it.</summary>
internal static class RegisterUse
{
    public static IEnumerable<Register> Reads(Operation operation) =>
        operation switch
        {
            Assign assign => Reads(assign.Value),
            Branch branch => Reads(branch.Condition),
            Loop loop => Reads(loop.Condition),
            SwapAt swap => Reads(swap.Index),
            Invoke invoke => invoke.Arguments.SelectMany(Reads),
            _ => [],
        };

    public static IEnumerable<Register> Reads(Expression expression)
    {
        var found = new List<Register>();
        Replace(expression, register =>
        {
            found.Add(register);
            return register;
        });
        return found;
    }

    public static IEnumerable<Register> Writes(Operation operation) =>
        operation switch
        {
            Assign assign => [assign.Target],
            Readout readout => [readout.Flag],
            Invoke invoke => invoke.Results,
            _ => [],
        };

    /// <summary>An operation and all those inside it, in no particular order.</summary>
    public static IEnumerable<Operation> Within(Operation root) => ImmutableArray.Create(root).Descendants();

    public static T Replace<T>(T expression, Func<Register, Register> map)
        where T : Expression =>
        DeepStack.IsLow
            ? DeepStack.Continue(Replace, expression, map)
            : (T)
                (Expression)(
                    expression switch
                    {
                        Number { Counter: { } counter } number => number with { Counter = map(counter) },
                        IsSet test => new IsSet(map(test.Flag)),
                        AtLeast test => test with { Counter = map(test.Counter) },
                        Exactly test => test with { Counter = map(test.Counter) },
                        Digit test => test with { Counter = map(test.Counter) },
                        Not not => new Not(Replace(not.Operand, map)),
                        And and => new And(Replace(and.Left, map), Replace(and.Right, map)),
                        Or or => new Or(Replace(or.Left, map), Replace(or.Right, map)),
                        _ => (Expression)expression,
                    }
                );

    /// <summary>The register that an expression merely names, if it does.</summary>
    public static Register? Copied(Expression value) =>
        value switch
        {
            IsSet test => test.Flag,
            Number { Offset: 0 } number => number.Counter,
            _ => null,
        };
}
