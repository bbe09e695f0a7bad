using System.Runtime.InteropServices;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Runtime.Interpretation;

/// <summary>Makes compound values, each once, takes them apart, and lays them out for printing.</summary>
internal sealed class ValueHeap : LayoutBuilder<Value>
{
    private readonly Dictionary<Parts, int> places = [];
    private readonly List<Cell> cells = [];

    public Value Pair(Value first, Value second) => Make(ValueKind.Pair, new(first, second));

    public (Value First, Value Second) Unpair(Value pair) =>
        (cells[pair.Index].Parts.First, cells[pair.Index].Parts.Second);

    public Value Inject(bool isRight, Value content) =>
        (isRight, content.Kind) switch
        {
            (false, ValueKind.Unit) => Value.Numeral(0),
            (true, ValueKind.Numeral) => Value.Numeral(content.Number + 1),
            _ => Make(isRight ? ValueKind.Right : ValueKind.Left, new(content, Value.Unit)),
        };

    public Value Bit(bool isSet) => Inject(isSet, Value.Unit);

    public (bool IsRight, Value Content) Open(Value sum) =>
        sum.Kind != ValueKind.Numeral ? (sum.Kind == ValueKind.Right, Unpair(sum).First)
        : sum.Number == 0 ? (false, Value.Unit)
        : (true, Value.Numeral(sum.Number - 1));

    /// <summary>The number of nodes that printing visits. <c>copy</c> can double it in one step.</summary>
    public double NodeCount(Value value) => value.Kind >= ValueKind.Left ? cells[value.Index].NodeCount : 1;

    public bool HasQubits(Value value) =>
        value.Kind >= ValueKind.Left ? cells[value.Index].HasQubits : value.Kind == ValueKind.Qubit;

    /// <summary>The labels of a value's qubits, from left to right.</summary>
    public IEnumerable<int> Qubits(Value whole)
    {
        for (Stack<Value> pending = new([whole]); pending.TryPop(out var value); )
        {
            if (value.Kind == ValueKind.Qubit)
            {
                yield return value.Index;
            }
            else if (HasQubits(value))
            {
                pending.Push(Unpair(value).Second);
                pending.Push(Unpair(value).First);
            }
        }
    }

    protected override Layout? Leaf(Value value, QplType type) =>
        type is QubitType ? new QubitLayout(value.Index)
        : type == QplType.Nat ? new NumberLayout(value.Number)
        : null;

    protected override Layout Choose(Value sum, Func<Value, Layout> left, Func<Value, Layout> right) =>
        (Open(sum).IsRight ? right : left)(Open(sum).Content);

    protected override (Value First, Value Second) Split(Value pair) => Unpair(pair);

    private Value Make(ValueKind kind, Parts parts)
    {
        ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, parts, out var isKnown);
        if (!isKnown)
        {
            place = cells.Count;
            cells.Add(
                new(
                    parts,
                    HasQubits(parts.First) || HasQubits(parts.Second),
                    NodeCount(parts.First) + NodeCount(parts.Second)
                )
            );
        }

        return Value.Of(kind, place);
    }

    private readonly record struct Parts(Value First, Value Second)
    {
        // Places and labels count up together, which the default hash of a record would send to few buckets.
        public override int GetHashCode() => HashCode.Combine(First.Word, Second.Word);
    }

    private readonly record struct Cell(Parts Parts, bool HasQubits, double NodeCount);
}
