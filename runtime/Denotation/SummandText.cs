using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Runtime.Denotation;

/// <summary>Prints values in source syntax. It numbers their qubits from 0, across all the values that it prints.</summary>
internal sealed class SummandText(Func<int, string> qubit) : LayoutBuilder<Summand>
{
    private int qubits;

    public string Print(Summand value, QplType type) => new LayoutText(qubit).Print(Build(value, type));

    protected override Layout? Leaf(Summand value, QplType type) =>
        type is QubitType ? new QubitLayout(qubits++)
        : type == QplType.Nat ? new NumberLayout(value.Number)
        : null;

    protected override Layout Choose(Summand sum, Func<Summand, Layout> left, Func<Summand, Layout> right) =>
        (sum.Opened.Side == Side.Left ? left : right)(sum.Opened.Content);

    protected override (Summand First, Summand Second) Split(Summand pair) => pair.Halves;
}
