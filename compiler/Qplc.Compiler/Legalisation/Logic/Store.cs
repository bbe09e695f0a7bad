namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// What each register holds at one point of a walk. One that was never written is vacant, and may be taken to hold anything.
/// </summary>
internal sealed class Store(Network network)
{
    private static readonly Quantity Zero = new Constant(0);

    private readonly Dictionary<Register, Quantity> values = [];
    private readonly List<(Register Register, Quantity? Before)> trail = [];

    public Quantity this[Register register]
    {
        get => values.GetValueOrDefault(register, Zero);
        set
        {
            trail.Add((register, values.GetValueOrDefault(register)));
            values[register] = value;
        }
    }

    public bool IsWritten(Register register) => values.ContainsKey(register);

    public Quantity Evaluate(Expression value) =>
        value is Number number
            ? (number.Counter is { } counter ? this[counter] : Zero).Plus(number.Offset)
            : new Digits(Evaluate((Condition)value));

    public Signal Evaluate(Condition condition) =>
        DeepStack.IsLow
            ? DeepStack.Continue(() => Evaluate(condition))
            : condition switch
            {
                Truth truth => truth.Value ? Signal.True : Signal.False,
                IsSet test => this[test.Flag].Digit(network, 0),
                AtLeast test => this[test.Counter].AtLeast(network, test.Value),
                Exactly test => this[test.Counter].Exactly(network, test.Value),
                Digit test => this[test.Counter].Digit(network, test.Position),
                Not not => !Evaluate(not.Operand),
                And and => network.And(Evaluate(and.Left), Evaluate(and.Right)),
                Or or => network.Or(Evaluate(or.Left), Evaluate(or.Right)),
                _ => throw new UnreachableException(),
            };

    /// <summary>Runs a walk, takes back what it wrote, and gives that. Null when the walk says that it never ends.</summary>
    public Dictionary<Register, Quantity>? Apart(Func<bool> walk)
    {
        var mark = trail.Count;
        var ends = walk();
        Dictionary<Register, Quantity> written = [];
        for (var i = trail.Count - 1; i >= mark; i--)
        {
            var (register, before) = trail[i];
            written.TryAdd(register, values[register]);
            if (before is null)
                values.Remove(register);
            else
                values[register] = before;
        }

        trail.RemoveRange(mark, trail.Count - mark);
        return ends ? written : null;
    }

    /// <summary>Takes on what the arms of a branch wrote, and says whether either ends.</summary>
    public bool Merge(
        Signal condition,
        Dictionary<Register, Quantity>? then,
        Dictionary<Register, Quantity>? otherwise
    )
    {
        foreach (var register in (then ?? []).Keys.Union((otherwise ?? []).Keys))
        {
            var before = values.GetValueOrDefault(register);
            var (a, b) = (
                then is null ? null : then.GetValueOrDefault(register) ?? before,
                otherwise is null ? null : otherwise.GetValueOrDefault(register) ?? before
            );
            this[register] = a is null || b is null || a == b ? a ?? b! : new Chosen(condition, a, b);
        }

        return then is not null || otherwise is not null;
    }
}
