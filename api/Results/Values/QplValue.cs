using System.Numerics;

namespace Qplc.Api;

/// <summary>A value of a result, as a tree. A property that its kind does not use is zero or empty.</summary>
public sealed class QplValue
{
    private static readonly QplValue True = new(QplValueKind.Bit) { Bit = true };
    private static readonly QplValue False = new(QplValueKind.Bit);

    private QplValue(QplValueKind kind) => Kind = kind;

    /// <summary>What it is.</summary>
    public QplValueKind Kind { get; }

    /// <summary>Whether a bit is <c>tt</c>.</summary>
    public bool Bit { get; private init; }

    /// <summary>A whole number, or the number of a qubit.</summary>
    public BigInteger Number { get; private init; }

    /// <summary>A floating-point number, which is finite.</summary>
    public double Real { get; private init; }

    /// <summary>The name of a constructor, or the text of a value that has no other form.</summary>
    public string Name { get; private init; } = "";

    /// <summary>The items of a list or a tuple, or the fields of a constructor.</summary>
    public IReadOnlyList<QplValue> Items { get; private init; } = [];

    /// <summary>How many levels of items it has. A recursive walk needs a stack as deep as this.</summary>
    public int Depth { get; private init; }

    internal static QplValue OfBit(bool isSet) => isSet ? True : False;

    internal static QplValue OfNumber(BigInteger number) => new(QplValueKind.Number) { Number = number };

    internal static QplValue OfReal(double real) => new(QplValueKind.Real) { Real = real };

    internal static QplValue OfQubit(BigInteger number) => new(QplValueKind.Qubit) { Number = number };

    internal static QplValue OfText(string text) => new(QplValueKind.Text) { Name = text };

    internal static QplValue OfItems(QplValueKind kind, List<QplValue> items, string name = "") =>
        new(kind)
        {
            Name = name,
            Items = items.AsReadOnly(),
            Depth = items.Select(item => item.Depth + 1).DefaultIfEmpty().Max(),
        };
}
