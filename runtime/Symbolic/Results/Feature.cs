using System.Diagnostics;

namespace Qplc.Runtime.Symbolic.Results;

internal enum FeatureKind
{
    // These say that the place exists, and what sort of value it holds.
    Bit,
    Number,
    Qubit,
    List,

    /// <summary>A tuple with <see cref="Feature.Index"/> parts.</summary>
    Tuple,

    /// <summary>The constructor <see cref="Feature.Name"/> with <see cref="Feature.Index"/> fields.</summary>
    Constructor,

    /// <summary>A bit that is set. <see cref="Feature.Name"/> is how that is written: tt or 1.</summary>
    Truth,

    /// <summary>A number whose binary digit at <see cref="Feature.Index"/> is 1.</summary>
    Digit,
}

/// <summary>
/// A yes-or-no question about a result. Two results are equal exactly when all their features
/// are, however they are stored, so a result is a vector of bits.
/// </summary>
/// <param name="Place">A part of the result: <c>log[2][0]</c> in lists, or <c>v.1</c> in a tuple.</param>
internal readonly record struct Feature(string Place, FeatureKind Kind, string Name = "", int Index = 0)
{
    /// <summary>Whether it is about the sort of a value, and not one of its bits.</summary>
    public bool IsShape => Kind is not (FeatureKind.Truth or FeatureKind.Digit);

    /// <summary>The bit that holds its answer, as in <c>l[2]</c> or <c>bit 3 of n</c>.</summary>
    public string Subject =>
        Kind switch
        {
            FeatureKind.Truth => Place,
            FeatureKind.Digit => $"bit {Index} of {Place}",
            _ => $"({Describe(holds: true)})",
        };

    private string Shape =>
        Kind switch
        {
            FeatureKind.Bit => "a bit",
            FeatureKind.Number => "a number",
            FeatureKind.Qubit => "a qubit",
            FeatureKind.List => "a list",
            FeatureKind.Tuple => $"a tuple of {Index}",
            FeatureKind.Constructor when Index == 0 => Name,
            FeatureKind.Constructor => $"{Name}({string.Join(", ", Enumerable.Repeat('_', Index))})",
            _ => throw new UnreachableException(),
        };

    public static string ItemOf(string list, int index) => $"{list}[{index}]";

    public static string FieldOf(string tuple, int index) => $"{tuple}.{index}";

    /// <summary>Whether its place is this variable, or a part of it.</summary>
    public bool IsOf(string variable)
    {
        if (!Place.StartsWith(variable, StringComparison.Ordinal))
            return false;
        return Place.Length == variable.Length || Place[variable.Length] is '[' or '.';
    }

    public string Describe(bool holds) =>
        (Kind, holds) switch
        {
            (FeatureKind.Truth, true) => $"{Place} = {Name}",
            (FeatureKind.Truth, false) => $"{Place} ≠ {Name}",
            (FeatureKind.Digit, _) => $"{Subject} is {Convert.ToInt32(holds)}",
            (_, true) => $"{Place} is {Shape}",
            (_, false) => $"{Place} is not {Shape}",
        };
}
