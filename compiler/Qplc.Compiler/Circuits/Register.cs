namespace Qplc.Compiler.Circuits;

/// <summary>
/// A classical variable: a flag, a float, or a counter that holds 0 to <see cref="Max"/>. It belongs
/// to the main body or to one routine, may be written often, and holds zero until it is written.
/// </summary>
internal sealed class Register(int id, string hint, bool isFlag, long max)
{
    /// <summary>Unique in the circuit, and the same in every run of the compiler.</summary>
    public int Id { get; } = id;

    /// <summary>A name from the source, not yet safe to print.</summary>
    public string Hint { get; set; } = hint;

    public bool IsFlag { get; } = isFlag;

    /// <summary>Only a target with floats has such registers. None is a parameter or a result.</summary>
    public bool IsFloat { get; init; }

    public long Max { get; } = max;

    /// <summary>How many bits it takes.</summary>
    public int Width => IsFloat ? 64 : WidthOf(Max);

    public Condition IsSet => new IsSet(this);

    /// <summary>The expression that reads it.</summary>
    public Expression Value
    {
        get
        {
            if (IsFlag)
                return IsSet;
            if (IsFloat)
                return new RealVariable(this);
            return new Number(this, 0);
        }
    }

    /// <summary>How many bits the numbers up to a maximum take.</summary>
    public static int WidthOf(long max) => Math.Max(1, 64 - (int)long.LeadingZeroCount(max));

    public override int GetHashCode() => Id;

    public override string ToString() => $"{Hint}.{Id}";
}
