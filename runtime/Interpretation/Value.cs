using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Runtime.Interpretation;

internal enum ValueKind
{
    Qubit,

    /// <summary>That many <c>right</c>s around <c>left ()</c>, which makes a large <c>Nat</c> small.</summary>
    Numeral,
    Unit,
    Left,
    Right,
    Pair,
}

/// <summary>A value, in which <c>fold</c> is unseen. Equal values are one object, so comparing them takes one step at any depth.</summary>
internal sealed class Value(ValueKind kind, long number, Value? first, Value? second)
{
    public ValueKind Kind { get; } = kind;

    /// <summary>A numeral's value, or a qubit's label.</summary>
    public long Number { get; } = number;

    public Value? First { get; } = first;

    public Value? Second { get; } = second;

    public bool HasQubits { get; } = kind == ValueKind.Qubit || first?.HasQubits == true || second?.HasQubits == true;

    public IEnumerable<int> Qubits()
    {
        for (Stack<Value?> pending = new([this]); pending.TryPop(out var value);)
        {
            if (value?.Kind == ValueKind.Qubit)
                yield return (int)value.Number;
            else if (value?.HasQubits == true)
                Array.ForEach([value.Second, value.First], pending.Push);
        }
    }
}

/// <summary>Makes values, each once, and lays them out for printing.</summary>
internal sealed class Values : LayoutBuilder<Value>
{
    private readonly Dictionary<(ValueKind, long, Value?, Value?), Value> made = [];

    public Value Unit => Make(ValueKind.Unit);

    public Value Qubit(int label) => Make(ValueKind.Qubit, label);

    public Value Numeral(long number) => Make(ValueKind.Numeral, number);

    public Value Pair(Value first, Value second) => Make(ValueKind.Pair, 0, first, second);

    public Value Inject(bool isRight, Value content) =>
        (isRight, content.Kind) switch
        {
            (false, ValueKind.Unit) => Numeral(0),
            (true, ValueKind.Numeral) => Numeral(content.Number + 1),
            _ => Make(isRight ? ValueKind.Right : ValueKind.Left, 0, content),
        };

    public (bool IsRight, Value Content) Open(Value sum) =>
        sum.Kind != ValueKind.Numeral ? (sum.Kind == ValueKind.Right, sum.First!)
        : sum.Number == 0 ? (false, Unit)
        : (true, Numeral(sum.Number - 1));

    protected override Layout? Leaf(Value value, QplType type) =>
        type is QubitType ? new QubitLayout((int)value.Number)
        : type == QplType.Nat ? new NumberLayout(value.Number)
        : null;

    protected override Layout Choose(Value sum, Func<Value, Layout> left, Func<Value, Layout> right) =>
        (Open(sum).IsRight ? right : left)(Open(sum).Content);

    protected override (Value First, Value Second) Split(Value pair) => (pair.First!, pair.Second!);

    private Value Make(ValueKind kind, long number = 0, Value? first = null, Value? second = null) =>
        made.TryGetValue((kind, number, first, second), out var value)
            ? value
            : made[(kind, number, first, second)] = new(kind, number, first, second);
}
