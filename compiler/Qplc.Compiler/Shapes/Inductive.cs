using Qplc.Language.Core;

namespace Qplc.Compiler.Shapes;

/// <summary>An inductive type. There is one object for each, so comparing them is quick.</summary>
internal sealed class Inductive(QplType type)
{
    public static readonly Inductive Nat = new(QplType.Nat);

    public QplType Type { get; } = type;

    public bool IsList { get; } = type.ListItem is not null;
}
