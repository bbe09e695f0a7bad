namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// What is known of each register at one point of a walk, and the folding of expressions with
/// that knowledge. Changes go into an undo log, so a walk can try an arm without copying the table.
/// </summary>
internal sealed class KnownValues(bool startsAtZero)
{
    private readonly Fact initial = startsAtZero ? Fact.Of(0) : Fact.Unknown();
    private readonly Dictionary<Register, Fact> facts = [];
    private readonly List<(Register Register, Fact Before)> undoLog = [];
    private readonly Dictionary<Register, List<Register>> copies = [];

    /// <summary>Names the present state, for <see cref="RollBack"/>.</summary>
    public int Checkpoint => undoLog.Count;

    public Fact this[Register register]
    {
        get => facts.GetValueOrDefault(register, initial);
        set
        {
            undoLog.Add((register, this[register]));
            facts[register] = value;
        }
    }

    /// <summary>Returns the latest fact of each register that changed since the checkpoint.</summary>
    public Dictionary<Register, Fact> RollBack(int checkpoint)
    {
        Dictionary<Register, Fact> changes = [];
        for (var index = undoLog.Count - 1; index >= checkpoint; index--)
        {
            var (register, before) = undoLog[index];
            changes.TryAdd(register, facts[register]);
            facts[register] = before;
        }

        undoLog.RemoveRange(checkpoint, undoLog.Count - checkpoint);
        return changes;
    }

    /// <summary>
    /// The registers that have held a copy of this one, on any path so far. A value is folded before
    /// it is written, so there are no copies of copies.
    /// </summary>
    public List<Register> CopiesOf(Register register) => copies.GetValueOrDefault(register) ?? [];

    /// <summary>Records a write of a value that is already folded.</summary>
    public void Write(Register target, Expression value)
    {
        this[target] = FactFor(value);
        if (this[target].Copy is not { } copy)
            return;

        copies.TryAdd(copy.Source, []);
        copies[copy.Source].Add(target);
    }

    public void Forget(IEnumerable<Register> registers)
    {
        foreach (var register in registers)
            this[register] = Fact.Unknown();
    }

    /// <summary>Records the constants that follow from a condition's holding, or its failing.</summary>
    public void Assume(Condition condition, bool holds)
    {
        var pending = new Stack<(Condition Condition, bool Holds)>();
        pending.Push((condition, holds));
        while (pending.TryPop(out var claim))
        {
            // Any other claim leaves each of its registers more than one value.
            switch (claim.Condition)
            {
                case IsSet test:
                    this[test.Flag] = Fact.Of(claim.Holds);
                    break;
                case Exactly test when claim.Holds:
                    this[test.Counter] = Fact.Of(test.Value);
                    break;
                case AtLeast { Value: 1 } test when !claim.Holds:
                    this[test.Counter] = Fact.Of(0);
                    break;
                case Not not:
                    pending.Push((not.Operand, !claim.Holds));
                    break;
                case And both when claim.Holds:
                    pending.Push((both.Left, true));
                    pending.Push((both.Right, true));
                    break;
                case Or either when !claim.Holds:
                    pending.Push((either.Left, false));
                    pending.Push((either.Right, false));
                    break;
            }
        }
    }

    /// <summary>Simplifies a value for a register that holds 0 to <paramref name="max"/>.</summary>
    public Expression Fold(Expression value, long max) =>
        value switch
        {
            Condition condition => Fold(condition),
            Number number => Fold(number, max),
            Arithmetic arithmetic => Operands.Map(arithmetic, FoldOperand),
            Real => value,
            _ => throw Unexpected.Kind(value),
        };

    public Number Fold(Number number, long max)
    {
        if (number.Counter is not { } counter)
            return number;

        // A constant that is out of range is on a path that never runs, and is left unfolded.
        if (this[counter].Constant + number.Offset is { } sum && sum >= 0 && sum <= max)
            return new Number(null, sum);
        if (CurrentCopy(counter) is Number source)
            return source with { Offset = source.Offset + number.Offset };
        return number;
    }

    public Condition Fold(Condition condition)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Fold, condition);

        return condition switch
        {
            Truth => condition,
            IsSet test => FoldIsSet(test),
            AtLeast test => FoldAtLeast(test),
            Exactly test => FoldExactly(test),
            Digit test => FoldDigit(test),
            Not not => !Fold(not.Operand),
            And and => Fold(and.Left) & Fold(and.Right),
            Or or => Fold(or.Left) | Fold(or.Right),
            Xor xor => Fold(xor.Left) ^ Fold(xor.Right),
            Comparison test => (Condition)Operands.Map(test, FoldOperand),
            _ => throw Unexpected.Kind(condition),
        };
    }

    /// <summary>
    /// Follows a copy, but puts in no constant. On a path that never runs that could be a divisor
    /// of zero, for which a toolchain would refuse the file.
    /// </summary>
    private Expression FoldOperand(Expression operand) => Fold(operand, max: -1);

    private Condition FoldIsSet(IsSet test)
    {
        if (this[test.Flag].Constant is { } value)
            return Condition.Of(value != 0);
        return CurrentCopy(test.Flag) as Condition ?? test;
    }

    private Condition FoldAtLeast(AtLeast test)
    {
        if (this[test.Counter].Constant is { } value)
            return Condition.Of(value >= test.Value);
        if (test.Value <= 0)
            return Condition.True;
        if (test.Value > test.Counter.Max)
            return Condition.False;
        if (CurrentCopy(test.Counter) is Number source)
            return Fold(new AtLeast(source.Counter!, test.Value - source.Offset));
        return test;
    }

    private Condition FoldExactly(Exactly test)
    {
        if (this[test.Counter].Constant is { } value)
            return Condition.Of(value == test.Value);
        if (test.Value < 0 || test.Value > test.Counter.Max)
            return Condition.False;
        if (CurrentCopy(test.Counter) is Number source)
            return Fold(new Exactly(source.Counter!, test.Value - source.Offset));
        return test;
    }

    private Condition FoldDigit(Digit test)
    {
        if (test.Position >= test.Counter.Width)
            return Condition.False;
        if (this[test.Counter].Constant is { } value)
            return Condition.Of(long.IsOddInteger(value >> test.Position));
        if (CurrentCopy(test.Counter) is Number { Offset: 0 } source)
            return Fold(new Digit(source.Counter!, test.Position));
        return test;
    }

    private Fact FactFor(Expression value) =>
        value switch
        {
            Truth truth => Fact.Of(truth.Value),
            Number { Counter: { } source } => CopyFact(value, source),
            Number constant => Fact.Of(constant.Offset),
            IsSet test => CopyFact(value, test.Flag),
            Not { Operand: IsSet test } => CopyFact(value, test.Flag),
            AtLeast or Exactly or Digit or Not or And or Or or Xor => Fact.Unknown(),
            Comparison or Arithmetic or Real => Fact.Unknown(),
            _ => throw Unexpected.Kind(value),
        };

    private Fact CopyFact(Expression value, Register source) =>
        Fact.Of(new Fact.CopyOf(value, source, this[source]));

    /// <summary>What a register was copied from, unless that has been written since.</summary>
    private Expression? CurrentCopy(Register register)
    {
        if (this[register].Copy is { } copy && this[copy.Source] == copy.SourceVersion)
            return copy.Value;
        return null;
    }
}
