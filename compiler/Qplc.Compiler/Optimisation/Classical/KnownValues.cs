namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>What is known of each register at one point of a walk, with a trail to go back along.</summary>
internal sealed class KnownValues(bool startsAtZero)
{
    private readonly Fact initial = new(startsAtZero ? 0 : null);
    private readonly Dictionary<Register, Fact> facts = [];
    private readonly List<(Register Register, Fact Before)> trail = [];

    public int Mark => trail.Count;

    public Fact this[Register register]
    {
        get => facts.GetValueOrDefault(register, initial);
        set
        {
            trail.Add((register, this[register]));
            facts[register] = value;
        }
    }

    /// <summary>Goes back to a mark, and returns the last fact of each register that changed since.</summary>
    public Dictionary<Register, Fact> Undo(int mark)
    {
        var changes = new Dictionary<Register, Fact>();
        for (var index = trail.Count - 1; index >= mark; index--)
        {
            var (register, before) = trail[index];
            changes.TryAdd(register, facts[register]);
            facts[register] = before;
        }

        trail.RemoveRange(mark, trail.Count - mark);
        return changes;
    }

    /// <summary>Records a write of a value that is already folded.</summary>
    public void Write(Register target, Expression value) =>
        this[target] = value switch
        {
            Truth truth => new Fact(truth.Value ? 1 : 0),
            Number { Counter: null } number => new Fact(number.Offset),
            Number { Counter: { } source } => new Fact(null, (value, source, this[source])),
            IsSet test => new Fact(null, (value, test.Flag, this[test.Flag])),
            Not { Operand: IsSet test } => new Fact(null, (value, test.Flag, this[test.Flag])),
            _ => new Fact(null),
        };

    public void Assume(Condition condition, bool holds)
    {
        var pending = new Stack<(Condition, bool)>([(condition, holds)]);
        while (pending.TryPop(out var claim))
        {
            switch (claim)
            {
                case (IsSet test, var value):
                    this[test.Flag] = new Fact(value ? 1 : 0);
                    break;
                case (Exactly test, true):
                    this[test.Counter] = new Fact(test.Value);
                    break;
                case (AtLeast { Value: 1 } test, false):
                    this[test.Counter] = new Fact(0);
                    break;
                case (Not not, var value):
                    pending.Push((not.Operand, !value));
                    break;
                case (And and, true):
                    pending.Push((and.Left, true));
                    pending.Push((and.Right, true));
                    break;
                case (Or or, false):
                    pending.Push((or.Left, false));
                    pending.Push((or.Right, false));
                    break;
            }
        }
    }

    /// <summary>A constant outside 0 to <paramref name="max"/> is on a path that never runs, and is not folded.</summary>
    public Expression Fold(Expression value, long max) =>
        value switch
        {
            Condition condition => Fold(condition),
            Number { Counter: { } counter } number
                when this[counter].Constant + number.Offset is { } sum and >= 0 && sum <= max => new Number(
                null,
                sum
            ),
            Number { Counter: { } counter } number when CopyOf(counter) is { } source => source with
            {
                Offset = source.Offset + number.Offset,
            },
            _ => value,
        };

    public Condition Fold(Condition condition) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Fold, condition)
            : condition switch
            {
                IsSet test when this[test.Flag].Constant is { } value => new Truth(value != 0),
                IsSet test when this[test.Flag].Alias is var (value, source, seen) && this[source] == seen =>
                    (Condition)value,
                AtLeast test when this[test.Counter].Constant is { } value => new Truth(value >= test.Value),
                AtLeast test when test.Value <= 0 || test.Value > test.Counter.Max => new Truth(
                    test.Value <= 0
                ),
                Exactly test when this[test.Counter].Constant is { } value => new Truth(value == test.Value),
                Exactly test when test.Value < 0 || test.Value > test.Counter.Max => Condition.False,
                Digit test when test.Position >= test.Counter.Width => Condition.False,
                Digit test when this[test.Counter].Constant is { } value => new Truth(
                    (value >> test.Position & 1) == 1
                ),
                AtLeast test when CopyOf(test.Counter) is { } source => Fold(
                    new AtLeast(source.Counter!, test.Value - source.Offset)
                ),
                Exactly test when CopyOf(test.Counter) is { } source => Fold(
                    new Exactly(source.Counter!, test.Value - source.Offset)
                ),
                Digit test when CopyOf(test.Counter) is { Offset: 0 } source => Fold(
                    test with
                    {
                        Counter = source.Counter!,
                    }
                ),
                Not not => !Fold(not.Operand),
                And and => Fold(and.Left) & Fold(and.Right),
                Or or => Fold(or.Left) | Fold(or.Right),
                _ => condition,
            };

    private Number? CopyOf(Register counter) =>
        this[counter].Alias is (Number value, var source, var seen) && this[source] == seen ? value : null;

    /// <summary>Each write makes a new fact, so an alias holds for as long as its source keeps the very fact that was seen.</summary>
    internal sealed class Fact(long? constant, (Expression Value, Register Source, Fact Seen)? alias = null)
    {
        public long? Constant { get; } = constant;

        public (Expression Value, Register Source, Fact Seen)? Alias { get; } = alias;
    }
}
