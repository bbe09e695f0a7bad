namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// What is known of a register's value: a constant, a copy of another register, or nothing.
/// Each write makes a new fact, so a fact's identity also serves as the register's version.
/// </summary>
internal sealed class Fact
{
    private Fact() { }

    /// <summary>The value, if it is known. A flag's is 0 or 1.</summary>
    public long? Constant { get; private init; }

    public CopyOf? Copy { get; private init; }

    /// <summary>Whether some copy holds this fact as the version of its source.</summary>
    public bool HasBeenCopied { get; private set; }

    /// <summary>Nothing is known, and nothing rests on this version, so it can stand for a later one.</summary>
    public bool IsInert => Constant is null && Copy is null && !HasBeenCopied;

    public static Fact Unknown() => new();

    public static Fact Of(long constant) => new() { Constant = constant };

    public static Fact Of(bool isSet) => Of(Convert.ToInt64(isSet));

    public static Fact Of(CopyOf copy)
    {
        copy.SourceVersion.HasBeenCopied = true;
        return new() { Copy = copy };
    }

    /// <summary>What holds after two paths meet.</summary>
    public static Fact Join(Fact first, Fact second)
    {
        if (first.Constant is { } constant && constant == second.Constant)
            return Of(constant);
        return Unknown();
    }

    /// <summary>
    /// The register equals <paramref name="Value"/>, which reads only <paramref name="Source"/>,
    /// for as long as the source's fact is still <paramref name="SourceVersion"/>.
    /// </summary>
    internal readonly record struct CopyOf(Expression Value, Register Source, Fact SourceVersion);
}
