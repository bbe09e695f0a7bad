namespace Qplc.Compiler.Circuits;

/// <summary>
/// A classical variable: a flag, or a counter that holds 0 to <see cref="Max"/>. It belongs to the main body or to one
/// routine, may be written often, and holds zero until it is first written.
/// </summary>
internal sealed class Register(int id, string hint, bool isFlag, long max)
{
    /// <summary>Unique in the circuit, and the same in every run of the compiler.</summary>
    public int Id { get; } = id;

    /// <summary>A name from the source, not yet safe to print.</summary>
    public string Hint { get; set; } = hint;

    public bool IsFlag { get; } = isFlag;

    public long Max { get; } = max;

    public int Width => Math.Max(1, 64 - (int)long.LeadingZeroCount(Max));

    public Condition IsSet => new IsSet(this);

    public Expression Value => IsFlag ? IsSet : new Number(this, 0);

    public override int GetHashCode() => Id;

    public override string ToString() => $"{Hint}.{Id}";
}

/// <summary>What can be worked out from registers at run time.</summary>
internal abstract record Expression;

/// <summary>A counter plus a constant, or with no counter the constant alone. Where it is evaluated, it fits what receives it.</summary>
internal sealed record Number(Register? Counter, long Offset) : Expression;

internal abstract record Condition : Expression
{
    public static readonly Condition True = new Truth(true);
    public static readonly Condition False = new Truth(false);

    public static Condition Of(bool value) => value ? True : False;

    /// <summary>A balanced tree, so that no toolchain meets a deep expression.</summary>
    public static Condition Any(ReadOnlySpan<Condition> all) =>
        all.Length <= 1
            ? all.IsEmpty
                ? False
                : all[0]
            : Any(all[..(all.Length / 2)]) | Any(all[(all.Length / 2)..]);

    public static Condition operator !(Condition operand) =>
        operand switch
        {
            Truth truth => truth.Value ? False : True,
            Not not => not.Operand,
            _ => new Not(operand),
        };

    public static Condition operator &(Condition left, Condition right) =>
        left == False || right == True || left == right ? left
        : right == False || left == True ? right
        : new And(left, right);

    public static Condition operator |(Condition left, Condition right) =>
        left == True || right == False || left == right ? left
        : right == True || left == False ? right
        : new Or(left, right);
}

internal sealed record Truth(bool Value) : Condition;

internal sealed record IsSet(Register Flag) : Condition;

internal sealed record AtLeast(Register Counter, long Value) : Condition;

internal sealed record Exactly(Register Counter, long Value) : Condition;

/// <summary>Whether a binary digit of a counter is 1. Position 0 is the least significant.</summary>
internal sealed record Digit(Register Counter, int Position) : Condition;

internal sealed record Not(Condition Operand) : Condition;

internal sealed record And(Condition Left, Condition Right) : Condition;

internal sealed record Or(Condition Left, Condition Right) : Condition;
