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

    public bool HasQubitInEachItem => Type.ListItem is { } item && AlwaysHasQubit(item);

    /// <summary>It says no for any inductive type, which may well be empty.</summary>
    private static bool AlwaysHasQubit(QplType type) =>
        type switch
        {
            QubitType => true,
            ProductType pair => AlwaysHasQubit(pair.First) || AlwaysHasQubit(pair.Second),
            SumType sum => AlwaysHasQubit(sum.Left) && AlwaysHasQubit(sum.Right),
            _ => false,
        };
}
