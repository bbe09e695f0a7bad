namespace Qplc.Verifier.Reading.Values;

/// <summary>A typed expression without side effects. <see cref="Memory"/> evaluates it.</summary>
internal abstract record Expression(QasmType Type)
{
    /// <summary>What the function of a <see cref="Unary"/> or a <see cref="Binary"/> computes.</summary>
    public IntegerOperation Operation { get; init; }

    /// <summary>Names the function of an expression that was just built, unless it was folded.</summary>
    public Expression Computing(IntegerOperation operation)
    {
        if (this is Unary or Binary)
            return this with { Operation = operation };
        return this;
    }
}

internal sealed record Constant(QasmType Type, Scalar Value) : Expression(Type)
{
    public static Constant Int(long value) => new(QasmType.Int, new Scalar(value));

    public static Constant Bool(bool value) => new(QasmType.Bool, Scalar.Of(value));

    public static Constant Float(double value) => new(QasmType.Float, Scalar.Of(value));
}

/// <summary>Reads a value from its cells.</summary>
internal sealed record Load(QasmType Type, Address[] Cells) : Expression(Type);

internal sealed record Unary(QasmType Type, Expression Operand, Func<Scalar, Scalar> Apply)
    : Expression(Type);

internal record Binary(QasmType Type, Expression Left, Expression Right, Func<Scalar, Scalar, Scalar> Apply)
    : Expression(Type);

/// <summary><c>||</c> or <c>&amp;&amp;</c>.</summary>
/// <param name="DecidingValue">The left value that makes the right one irrelevant.</param>
internal sealed record ShortCircuit(Expression Left, bool DecidingValue, Expression Right)
    : Expression(QasmType.Bool);
