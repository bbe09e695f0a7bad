namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// The store of a symbolic execution: what each register holds at one point of the circuit, as a
/// function of the bits measured so far.
/// </summary>
internal sealed class SymbolicRegisters(LogicNetwork network)
{
    private static readonly SymbolicNumber Zero = new ConstantNumber(0);

    private readonly BinaryArithmetic arithmetic = new(network);
    private readonly Dictionary<Register, SymbolicNumber> values = [];

    /// <summary>Each write, with the value that it replaced, so that an arm can be undone.</summary>
    private readonly List<(Register Register, SymbolicNumber? OldValue)> undoLog = [];

    public SymbolicNumber this[Register register]
    {
        get => values.GetValueOrDefault(register, Zero);
        set
        {
            undoLog.Add((register, values.GetValueOrDefault(register)));
            values[register] = value;
        }
    }

    /// <summary>Marks the present state, for <see cref="RollBack"/>.</summary>
    public int Checkpoint => undoLog.Count;

    /// <summary>Whether the expression is free of floats, which have no form as logic.</summary>
    public static bool CanEvaluate(Expression expression) =>
        !expression.DescendantsAndSelf().Any(part => part is Real);

    public bool IsWritten(Register register) => values.ContainsKey(register);

    /// <summary>Resolves the selections in a register's value that a path has decided.</summary>
    public void Narrow(Register register, Signal path)
    {
        var value = this[register];
        while (value is SelectedNumber selection)
        {
            if (path.Implies(selection.Condition))
                value = selection.Then;
            else if (path.Implies(!selection.Condition))
                value = selection.Otherwise;
            else
                break;
        }

        if (value != this[register])
            this[register] = value;
    }

    /// <summary>Each binary digit of a register, the lowest first.</summary>
    public List<Signal> DigitsOf(Register register)
    {
        var value = this[register];
        var positions = Enumerable.Range(0, register.Width);
        return [.. positions.Select(position => value.Digit(network, position))];
    }

    public SymbolicNumber Evaluate(Expression expression) =>
        expression switch
        {
            Number { Counter: { } counter } number => this[counter].Plus(number.Offset),
            Number constant => Zero.Plus(constant.Offset),
            Arithmetic node => arithmetic.Apply(node, Evaluate(node.Left), Evaluate(node.Right)),
            Condition condition => new BinaryNumber(Evaluate(condition)),
            _ => throw Unexpected.Kind(expression),
        };

    public Signal Evaluate(Condition condition)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue<Condition, Signal>(Evaluate, condition);

        return condition switch
        {
            Truth truth => Signal.Of(truth.Value),
            IsSet test => this[test.Flag].Digit(network, 0),
            AtLeast test => this[test.Counter].AtLeast(network, test.Value),
            Exactly test => this[test.Counter].Exactly(network, test.Value),
            Digit test => this[test.Counter].Digit(network, test.Position),
            Not not => !Evaluate(not.Operand),
            And and => network.And(Evaluate(and.Left), Evaluate(and.Right)),
            Or or => network.Or(Evaluate(or.Left), Evaluate(or.Right)),
            Xor xor => network.Xor(Evaluate(xor.Left), Evaluate(xor.Right)),
            Comparison test => arithmetic.Compare(test.Relation, Evaluate(test.Left), Evaluate(test.Right)),
            _ => throw Unexpected.Kind(condition),
        };
    }

    /// <summary>Undoes the writes since a checkpoint, and returns their final values.</summary>
    public Dictionary<Register, SymbolicNumber> RollBack(int checkpoint)
    {
        Dictionary<Register, SymbolicNumber> written = [];
        for (var i = undoLog.Count - 1; i >= checkpoint; i--)
        {
            var (register, oldValue) = undoLog[i];
            written.TryAdd(register, values[register]);
            if (oldValue is null)
                values.Remove(register);
            else
                values[register] = oldValue;
        }

        undoLog.RemoveRange(checkpoint, undoLog.Count - checkpoint);
        return written;
    }

    /// <summary>
    /// Undoes the writes since a checkpoint, except to some registers. Returns those of them that
    /// were written, the oldest first.
    /// </summary>
    public List<Register> KeepWrites(int checkpoint, PersistentSet<Register> kept)
    {
        if (checkpoint == Checkpoint)
            return [];

        var written = RollBack(checkpoint);
        List<Register> registers = [.. written.Keys.Where(kept.Contains).OrderBy(register => register.Id)];
        foreach (var register in registers)
            this[register] = written[register];
        return registers;
    }

    /// <summary>Executes an arm that reaches its end, and takes back what it wrote.</summary>
    public ArmEffect EffectOf(Action executeArm)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(EffectOf, executeArm);

        var checkpoint = Checkpoint;
        executeArm();
        return new(ReachesEnd: true, RollBack(checkpoint));
    }

    /// <summary>
    /// Joins the arms of a branch, which have both been rolled back. Returns whether either reaches
    /// its end.
    /// </summary>
    public bool Join(Signal condition, ArmEffect then, ArmEffect otherwise)
    {
        foreach (var register in WrittenAtEnd(then).Union(WrittenAtEnd(otherwise)))
        {
            var thenValue = ValueAtEnd(then, register);
            var elseValue = ValueAtEnd(otherwise, register);
            if (thenValue is null)
                this[register] = elseValue!;
            else if (elseValue is null || elseValue == thenValue)
                this[register] = thenValue;
            else
                this[register] = new SelectedNumber(condition, thenValue, elseValue);
        }

        return then.ReachesEnd || otherwise.ReachesEnd;
    }

    private static IEnumerable<Register> WrittenAtEnd(ArmEffect arm)
    {
        if (!arm.ReachesEnd)
            return Enumerable.Empty<Register>();
        return arm.Written.Keys;
    }

    /// <summary>
    /// Null where the value does not matter: no run ends the arm, or nothing on this path has
    /// written the register. On these targets, no circuit relies on a register's first value.
    /// </summary>
    private SymbolicNumber? ValueAtEnd(ArmEffect arm, Register register)
    {
        if (!arm.ReachesEnd)
            return null;
        return arm.Written.GetValueOrDefault(register) ?? values.GetValueOrDefault(register);
    }
}
