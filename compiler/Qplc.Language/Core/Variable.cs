namespace Qplc.Language.Core;

/// <summary>A variable of one procedure. The binder's temporaries start with <c>%</c>.</summary>
internal readonly record struct Variable(string Name)
{
    /// <summary>Evaluating a term is mostly looking variables up, so the name is hashed once.</summary>
    private readonly int hash = Name.GetHashCode(StringComparison.Ordinal);

    public string Name { get; } = Name;

    public bool IsTemporary => Name.StartsWith('%');

    public bool Equals(Variable other) => Name == other.Name;

    public override int GetHashCode() => hash;

    public override string ToString() => Name;
}

internal sealed record TypedVariable(Variable Variable, QplType Type);
