using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Runtime.Denotation.Domains;

/// <summary>Prints summands as values in source syntax.</summary>
/// <param name="printQubit">
/// Gives the text of the n-th qubit, counted from 0 across all the values that are printed.
/// </param>
internal sealed class SummandText(Func<int, string> printQubit) : LayoutBuilder<Summand>
{
    private int qubitsSeen;

    public string Print(Summand value, QplType type)
    {
        var layout = Build(value, type);
        return new LayoutPrinter(printQubit).Print(layout);
    }

    protected override Layout? BuildLeaf(Summand value, QplType type)
    {
        if (type is QubitType)
            return new QubitLayout(qubitsSeen++);
        if (type is RealType)
            return new RealConstantLayout(value.ToDouble());
        if (type == QplType.Nat)
            return new NumberLayout(value.Number);
        return null;
    }

    protected override Layout BuildChoice(
        Summand sum,
        Func<Summand, Layout> left,
        Func<Summand, Layout> right
    )
    {
        var (side, content) = sum.Open();
        if (side == Side.Left)
            return left(content);
        return right(content);
    }

    protected override (Summand First, Summand Second) Split(Summand pair) => pair.Unpair();
}
