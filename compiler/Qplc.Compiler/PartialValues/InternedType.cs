using Qplc.Language.Core;

namespace Qplc.Compiler.PartialValues;

/// <summary>
/// An inductive type. There is one object for each, so they are compared by reference.
/// </summary>
internal sealed class InternedType(QplType type)
{
    public static readonly InternedType Nat = new(QplType.Nat);

    public QplType Type { get; } = type;

    public bool IsList { get; } = type.ListItem is not null;
}
