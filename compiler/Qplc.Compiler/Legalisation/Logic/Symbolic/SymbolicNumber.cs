namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>
/// The value of a register, as a function of measured bits. A flag is a number of one digit. The
/// number records how it was computed, and builds signals only when it is tested.
/// </summary>
/// <param name="max">No less than its largest value.</param>
/// <param name="leaves">
/// How many constants it selects among, or <see cref="int.MaxValue"/> if not all are constants.
/// </param>
/// <param name="height">How deeply its selections nest.</param>
internal abstract class SymbolicNumber(long max, int leaves, int height)
{
    /// <summary>So many constants are few enough for a decision tree, however they nest.</summary>
    private const int FewLeaves = 8;

    // Numbers share their parts, so each test is built once, to avoid exponential time.
    private readonly Dictionary<long, Signal> comparisons = [];
    private readonly Dictionary<(long Addend, int Position), Signal> digitsOfSums = [];

    public long Max { get; } = Math.Max(0, max);

    public int Leaves { get; } = leaves;

    public int Height { get; } = height;

    /// <summary>
    /// Whether it is a thin tree of selections among constants, such as the count of an unrolled
    /// loop's iterations. Then a test is pushed down to the constants, and comes out as one of the
    /// loop's own path conditions. Any other number is tested by its binary digits.
    /// </summary>
    public bool IsDecisionTree => Leaves <= 2 * Height + FewLeaves;

    private int Width => 64 - (int)long.LeadingZeroCount(Max);

    public SymbolicNumber Plus(long addend)
    {
        if (addend == 0)
            return this;
        if (this is ConstantNumber constant)
            return new ConstantNumber(constant.Value + addend);
        if (this is OffsetNumber sum)
            return sum.Base.Plus(sum.Offset + addend);
        return new OffsetNumber(this, addend);
    }

    public Signal AtLeast(LogicNetwork network, long min)
    {
        if (min <= 0)
            return Signal.True;
        if (min > Max)
            return Signal.False;

        if (!comparisons.TryGetValue(min, out var signal))
        {
            signal = BuildAtLeast(network, min);
            comparisons[min] = signal;
        }

        return signal;
    }

    public Signal Exactly(LogicNetwork network, long value)
    {
        if (value < 0 || value > Max)
            return Signal.False;
        if (this is OffsetNumber sum)
            return sum.Base.Exactly(network, value - sum.Offset);
        if (IsDecisionTree)
            return network.And(AtLeast(network, value), !AtLeast(network, value + 1));

        var equal = Signal.True;
        for (var i = Width - 1; i >= 0; i--)
        {
            var matches = Digit(network, i).NegatedIf(!HasDigit(value, i));
            equal = network.And(equal, matches);
        }

        return equal;
    }

    /// <summary>A binary digit. Position 0 is the lowest.</summary>
    public Signal Digit(LogicNetwork network, int position)
    {
        if (position >= Width)
            return Signal.False;
        return DigitOfSum(network, 0, position);
    }

    private static bool HasDigit(long value, int position) => ((value >> position) & 1) == 1;

    private Signal BuildAtLeast(LogicNetwork network, long min)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(BuildAtLeast, network, min);

        switch (this)
        {
            case ConstantNumber constant:
                return Signal.Of(constant.Value >= min);
            case OffsetNumber sum:
                return sum.Base.AtLeast(network, min - sum.Offset);
            case SelectedNumber selection when IsDecisionTree:
                var then = selection.Then.AtLeast(network, min);
                var otherwise = selection.Otherwise.AtLeast(network, min);
                return network.Select(selection.Condition, then, otherwise);
            case SelectedNumber or BinaryNumber:
                return CompareDigits(network, min);
            default:
                throw UnexpectedKind();
        }
    }

    /// <summary>A ripple comparator, from the lowest digit up.</summary>
    private Signal CompareDigits(LogicNetwork network, long min)
    {
        var isAtLeast = Signal.True;
        for (var i = 0; i < Width; i++)
        {
            if (HasDigit(min, i))
                isAtLeast = network.And(Digit(network, i), isAtLeast);
            else
                isAtLeast = network.Or(Digit(network, i), isAtLeast);
        }

        return isAtLeast;
    }

    /// <summary>A digit of this number plus a constant, in two's complement.</summary>
    private Signal DigitOfSum(LogicNetwork network, long addend, int position)
    {
        if (!digitsOfSums.TryGetValue((addend, position), out var digit))
        {
            digit = BuildDigitOfSum(network, addend, position);
            digitsOfSums[(addend, position)] = digit;
        }

        return digit;
    }

    private Signal BuildDigitOfSum(LogicNetwork network, long addend, int position)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => BuildDigitOfSum(network, addend, position));

        switch (this)
        {
            case ConstantNumber constant:
                return Signal.Of(HasDigit(constant.Value + addend, position));
            case OffsetNumber sum:
                return sum.Base.DigitOfSum(network, addend + sum.Offset, position);
            case BinaryNumber binary when addend == 0:
                return binary.DigitAt(position);
            case SelectedNumber selection when addend == 0 || IsDecisionTree:
                var then = selection.Then.DigitOfSum(network, addend, position);
                var otherwise = selection.Otherwise.DigitOfSum(network, addend, position);
                return network.Select(selection.Condition, then, otherwise);
            case SelectedNumber or BinaryNumber:
                return AddDigits(network, addend, position);
            default:
                throw UnexpectedKind();
        }
    }

    /// <summary>One output of a ripple-carry adder whose second operand is a constant.</summary>
    private Signal AddDigits(LogicNetwork network, long addend, int position)
    {
        var carry = Signal.False;
        for (var i = 0; i < position; i++)
        {
            if (HasDigit(addend, i))
                carry = network.Or(Digit(network, i), carry);
            else
                carry = network.And(Digit(network, i), carry);
        }

        return network.Xor(Digit(network, position), carry.NegatedIf(HasDigit(addend, position)));
    }

    private UnreachableException UnexpectedKind() => new($"Unexpected number: {GetType().Name}.");
}

internal sealed class ConstantNumber(long value) : SymbolicNumber(value, leaves: 1, height: 0)
{
    public long Value { get; } = value;
}

/// <summary>A number that is given by its binary digits, the lowest first.</summary>
internal sealed class BinaryNumber(params ImmutableArray<Signal> digits)
    : SymbolicNumber((1L << digits.Length) - 1, leaves: int.MaxValue, height: 0)
{
    private readonly ImmutableArray<Signal> digits = digits;

    public Signal DigitAt(int position)
    {
        if (position >= digits.Length)
            return Signal.False;
        return digits[position];
    }
}

/// <summary>A number plus a constant.</summary>
internal sealed class OffsetNumber(SymbolicNumber number, long offset)
    : SymbolicNumber(number.Max + offset, number.Leaves, number.Height)
{
    public SymbolicNumber Base { get; } = number;

    public long Offset { get; } = offset;
}

/// <summary>One of two numbers: what a register holds where the arms of a branch join.</summary>
internal sealed class SelectedNumber(Signal condition, SymbolicNumber then, SymbolicNumber otherwise)
    : SymbolicNumber(
        max: Math.Max(then.Max, otherwise.Max),
        leaves: int.CreateSaturating((long)then.Leaves + otherwise.Leaves),
        height: Math.Max(then.Height, otherwise.Height) + 1
    )
{
    public Signal Condition { get; } = condition;

    public SymbolicNumber Then { get; } = then;

    public SymbolicNumber Otherwise { get; } = otherwise;
}
