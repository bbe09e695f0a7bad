namespace Qplc.Compiler.Circuits;

/// <summary>
/// A classical variable: a flag, or a counter that holds 0 to <see cref="Max"/>. It belongs to
/// the main body or to one routine, may be written often, and holds zero until it is written.
/// </summary>
internal sealed class Register(int id, string hint, bool isFlag, long max)
{
    /// <summary>Unique in the circuit, and the same in every run of the compiler.</summary>
    public int Id { get; } = id;

    /// <summary>A name from the source, not yet safe to print.</summary>
    public string Hint { get; set; } = hint;

    public bool IsFlag { get; } = isFlag;

    public long Max { get; } = max;

    /// <summary>How many bits it takes.</summary>
    public int Width => Math.Max(1, 64 - (int)long.LeadingZeroCount(Max));

    public Condition IsSet => new IsSet(this);

    /// <summary>The expression that reads it.</summary>
    public Expression Value => IsFlag ? IsSet : new Number(this, 0);

    public override int GetHashCode() => Id;

    public override string ToString() => $"{Hint}.{Id}";
}
