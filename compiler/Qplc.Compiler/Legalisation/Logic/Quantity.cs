namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>The value of a register as a function of measured bits. A flag is a quantity of one digit.</summary>
/// <param name="max">No less than its largest value.</param>
/// <param name="leaves">How many constants it chooses among, or <see cref="int.MaxValue"/> when it is not such a choice.</param>
/// <param name="height">How deeply its choices nest.</param>
internal abstract class Quantity(long max, int leaves, int height)
{
    private const int SmallChoice = 8;

    private readonly Dictionary<(bool IsDigit, long, long), Signal> answers = [];

    public long Max { get; } = Math.Max(0, max);

    public int Leaves { get; } = leaves;

    public int Height { get; } = height;

    private int Width => 64 - (int)long.LeadingZeroCount(Max);

    /// <summary>
    /// An unrolled loop chooses among few constants, and its tests are its own path conditions. Other numbers are added in binary.
    /// </summary>
    public bool IsChoice => Leaves <= 2 * Height + SmallChoice;

    public Quantity Plus(long step) =>
        step == 0
            ? this
            : this switch
            {
                Constant constant => new Constant(constant.Value + step),
                Shifted shifted => shifted.Base.Plus(shifted.Step + step),
                _ => new Shifted(this, step),
            };

    public Signal AtLeast(Network network, long least) =>
        least <= 0 ? Signal.True
        : least > Max ? Signal.False
        : Once((false, least, 0), () => this switch
            {
                Constant => Signal.True,
                Shifted shifted => shifted.Base.AtLeast(network, least - shifted.Step),
                Chosen chosen when IsChoice => network.Choose(
                    chosen.Condition,
                    chosen.Then.AtLeast(network, least),
                    chosen.Otherwise.AtLeast(network, least)
                ),
                _ => Enumerable
                    .Range(0, Width)
                    .Aggregate(Signal.True, (below, i) =>
                        (least >> i & 1) == 1
                            ? network.And(Digit(network, i), below)
                            : network.Or(Digit(network, i), below)
                    ),
            });

    public Signal Exactly(Network network, long value) =>
        value < 0 || value > Max
            ? Signal.False
            : this switch
            {
                Shifted shifted => shifted.Base.Exactly(network, value - shifted.Step),
                _ when IsChoice => network.And(AtLeast(network, value), !AtLeast(network, value + 1)),
                _ => Enumerable
                    .Range(0, Width)
                    .Reverse()
                    .Aggregate(Signal.True, (above, i) =>
                        network.And(above, (value >> i & 1) == 1 ? Digit(network, i) : !Digit(network, i))
                    ),
            };

    public Signal Digit(Network network, int position) =>
        position >= Width ? Signal.False : DigitOfSum(network, 0, position);

    /// <summary>A digit of this number plus a constant, in two's complement.</summary>
    private Signal DigitOfSum(Network network, long step, int position) =>
        Once((true, step, position), () => this switch
            {
                Constant constant => ((constant.Value + step) >> position & 1) == 1
                    ? Signal.True
                    : Signal.False,
                Shifted shifted => shifted.Base.DigitOfSum(network, step + shifted.Step, position),
                Digits digits when step == 0 => position < digits.Signals.Length
                    ? digits.Signals[position]
                    : Signal.False,
                Chosen chosen when step == 0 || IsChoice => network.Choose(
                    chosen.Condition,
                    chosen.Then.DigitOfSum(network, step, position),
                    chosen.Otherwise.DigitOfSum(network, step, position)
                ),
                _ => Added(network, step, position),
            });

    private Signal Added(Network network, long step, int position)
    {
        var carry = Enumerable
            .Range(0, position)
            .Aggregate(Signal.False, (below, i) =>
                (step >> i & 1) == 1
                    ? network.Or(Digit(network, i), below)
                    : network.And(Digit(network, i), below)
            );
        return network.Xor(Digit(network, position), (step >> position & 1) == 1 ? !carry : carry);
    }

    private Signal Once((bool, long, long) question, Func<Signal> work) =>
        answers.TryGetValue(question, out var known)
            ? known
            : answers[question] = DeepStack.IsLow ? DeepStack.Continue(work) : work();
}

internal sealed class Constant(long value) : Quantity(value, 1, 0)
{
    public long Value { get; } = value;
}

/// <summary>The least significant digit comes first.</summary>
internal sealed class Digits(params ImmutableArray<Signal> signals)
    : Quantity((1L << signals.Length) - 1, int.MaxValue, 0)
{
    public ImmutableArray<Signal> Signals { get; } = signals;
}

internal sealed class Shifted(Quantity original, long step)
    : Quantity(original.Max + step, original.Leaves, original.Height)
{
    public Quantity Base { get; } = original;

    public long Step { get; } = step;
}

internal sealed class Chosen(Signal condition, Quantity then, Quantity otherwise)
    : Quantity(
        Math.Max(then.Max, otherwise.Max),
        (int)Math.Min((long)then.Leaves + otherwise.Leaves, int.MaxValue),
        Math.Max(then.Height, otherwise.Height) + 1
    )
{
    public Signal Condition { get; } = condition;

    public Quantity Then { get; } = then;

    public Quantity Otherwise { get; } = otherwise;
}
