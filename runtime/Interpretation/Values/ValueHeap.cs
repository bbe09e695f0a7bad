using System.Runtime.InteropServices;
using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Runtime.Interpretation.Values;

/// <summary>
/// Builds compound values, takes them apart, and lays them out for printing. Values are
/// hash-consed: the same parts always get the same index, so comparing values takes constant time.
/// </summary>
internal sealed class ValueHeap : LayoutBuilder<Value>
{
    private readonly Dictionary<Parts, int> indexOf = [];
    private readonly List<Cell> cells = [];
    private readonly OrderedDictionary<double, Value> reals = [];
    private readonly ListTable lists;

    public ValueHeap() => lists = new ListTable(FootprintOf);

    public Value Pair(Value first, Value second) => Intern(ValueKind.Pair, first, second);

    public (Value First, Value Second) Unpair(Value pair)
    {
        var parts = cells[pair.Index].Parts;
        return (parts.First, parts.Second);
    }

    /// <summary>Builds <c>left content</c> or <c>right content</c>.</summary>
    public Value Inject(bool isRight, Value content)
    {
        if (isRight)
            return InjectRight(content);
        if (content.Kind == ValueKind.Unit)
            return Value.Numeral(0);
        return Intern(ValueKind.Left, content, Value.Unit);
    }

    public Value Bit(bool isSet) => Inject(isSet, Value.Unit);

    /// <summary>The inverse of <see cref="Inject"/>.</summary>
    public (bool IsRight, Value Content) Open(Value sum)
    {
        if (sum.Kind == ValueKind.List)
        {
            var (head, tail) = lists.Split(sum.Index);
            return (true, Pair(head, ListValue(tail)));
        }

        if (sum.Kind != ValueKind.Numeral)
            return (sum.Kind == ValueKind.Right, Unpair(sum).First);
        if (sum.Number == 0)
            return (false, Value.Unit);
        return (true, Value.Numeral(sum.Number - 1));
    }

    public Value Real(double number)
    {
        if (reals.TryGetValue(number, out var value))
            return value;

        value = Value.Tagged(ValueKind.Real, reals.Count);
        reals.Add(number, value);
        return value;
    }

    /// <summary>The value of a <c>Real</c> or a <c>Nat</c>.</summary>
    public double ToDouble(Value number)
    {
        if (number.Kind == ValueKind.Real)
            return reals.GetAt(number.Index).Key;
        return number.Number;
    }

    public Value Prepend(Value item, Value list) => ListValue(lists.Prepend(item, NumberOf(list)));

    public int Length(Value list) => lists.Length(NumberOf(list));

    /// <summary>The index must be in range.</summary>
    public Value ItemAt(Value list, long index) => lists.ItemAt(list.Index, (int)index);

    /// <summary>The index must be in range.</summary>
    public Value WithItem(Value list, long index, Value item)
    {
        // A gate leaves its qubits' labels as they were, so this is the usual case.
        if (ItemAt(list, index) == item)
            return list;
        return ListValue(lists.WithItem(list.Index, (int)index, item));
    }

    /// <inheritdoc cref="Footprint.NodeCount"/>
    public double NodeCount(Value value) => FootprintOf(value).NodeCount;

    public bool HasQubits(Value value) => FootprintOf(value).HasQubits;

    /// <summary>The labels of a value's qubits, from left to right.</summary>
    public IEnumerable<int> Qubits(Value whole)
    {
        Stack<Value> pending = new([whole]);
        while (pending.TryPop(out var value))
        {
            if (value.Kind == ValueKind.Qubit)
                yield return value.Index;
            else if (HasQubits(value))
                PushParts(value, pending);
        }
    }

    protected override Layout? BuildLeaf(Value value, QplType type)
    {
        if (type is QubitType)
            return new QubitLayout(value.Index);
        if (type is RealType)
            return new RealConstantLayout(ToDouble(value));
        if (type == QplType.Nat)
            return new NumberLayout(value.Number);
        return null;
    }

    protected override Layout BuildChoice(Value sum, Func<Value, Layout> left, Func<Value, Layout> right)
    {
        var (isRight, content) = Open(sum);
        if (isRight)
            return right(content);
        return left(content);
    }

    protected override (Value First, Value Second) Split(Value pair) => Unpair(pair);

    private static Value ListValue(int number)
    {
        if (number == ListTable.Empty)
            return Value.Nil;
        return Value.Tagged(ValueKind.List, number);
    }

    /// <summary>The inverse of <see cref="ListValue"/>.</summary>
    private static int NumberOf(Value list)
    {
        if (list == Value.Nil)
            return ListTable.Empty;
        return list.Index;
    }

    private Value InjectRight(Value content)
    {
        if (content.Kind == ValueKind.Numeral)
            return Value.Numeral(content.Number + 1);

        if (content.Kind == ValueKind.Pair)
        {
            var (head, tail) = Unpair(content);
            if (tail == Value.Nil || tail.Kind == ValueKind.List)
                return Prepend(head, tail);
        }

        return Intern(ValueKind.Right, content, Value.Unit);
    }

    /// <summary>Pushes the parts of a compound value, so that the leftmost is on top.</summary>
    private void PushParts(Value value, Stack<Value> pending)
    {
        if (value.Kind == ValueKind.List)
        {
            for (var index = Length(value) - 1; index >= 0; index--)
                pending.Push(ItemAt(value, index));
            return;
        }

        var (first, second) = Unpair(value);
        pending.Push(second);
        pending.Push(first);
    }

    private Footprint FootprintOf(Value value)
    {
        switch (value.Kind)
        {
            case ValueKind.Left or ValueKind.Right or ValueKind.Pair:
                return cells[value.Index].Footprint;
            case ValueKind.List:
                Footprint constructors = new(HasQubits: false, NodeCount: Length(value) + 1);
                return lists.FootprintOf(value.Index) + constructors;
            default:
                return new Footprint(HasQubits: value.Kind == ValueKind.Qubit, NodeCount: 1);
        }
    }

    private Value Intern(ValueKind kind, Value first, Value second)
    {
        Parts parts = new(first, second);
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOf, parts, out var exists);
        if (!exists)
        {
            index = cells.Count;
            cells.Add(new Cell(parts, FootprintOf(first) + FootprintOf(second)));
        }

        return Value.Tagged(kind, index);
    }

    /// <summary>The halves of a pair. An injection has its content first, and a unit second.</summary>
    private readonly record struct Parts(Value First, Value Second)
    {
        // In a list of qubits, labels and heap indices count up together. A record's default hash
        // would send such pairs to few buckets.
        public override int GetHashCode() => HashCode.Combine(First.Word, Second.Word);
    }

    private readonly record struct Cell(Parts Parts, Footprint Footprint);
}
