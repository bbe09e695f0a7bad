namespace Qplc.Language.Core;

/// <summary>A variable of one procedure. The binder's temporaries start with <c>%</c>.</summary>
internal readonly record struct Variable(string Name)
{
    public bool IsTemporary => Name.StartsWith('%');

    public override string ToString() => Name;
}

internal sealed record TypedVariable(Variable Variable, QplType Type);
