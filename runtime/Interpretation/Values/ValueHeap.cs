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
        {
            if (content.Kind == ValueKind.Numeral)
                return Value.Numeral(content.Number + 1);
            return Intern(ValueKind.Right, content, Value.Unit);
        }

        if (content.Kind == ValueKind.Unit)
            return Value.Numeral(0);
        return Intern(ValueKind.Left, content, Value.Unit);
    }

    public Value Bit(bool isSet) => Inject(isSet, Value.Unit);

    /// <summary>The inverse of <see cref="Inject"/>.</summary>
    public (bool IsRight, Value Content) Open(Value sum)
    {
        if (sum.Kind != ValueKind.Numeral)
            return (sum.Kind == ValueKind.Right, Unpair(sum).First);
        if (sum.Number == 0)
            return (false, Value.Unit);
        return (true, Value.Numeral(sum.Number - 1));
    }

    /// <summary>
    /// How many nodes printing the value would visit. Each <c>copy</c> can double this, so it may
    /// be too large for an integer.
    /// </summary>
    public double NodeCount(Value value)
    {
        if (value.IsCompound)
            return cells[value.Index].NodeCount;
        return 1;
    }

    public bool HasQubits(Value value)
    {
        if (value.IsCompound)
            return cells[value.Index].HasQubits;
        return value.Kind == ValueKind.Qubit;
    }

    /// <summary>The labels of a value's qubits, from left to right.</summary>
    public IEnumerable<int> Qubits(Value whole)
    {
        Stack<Value> pending = new([whole]);
        while (pending.TryPop(out var value))
        {
            if (value.Kind == ValueKind.Qubit)
            {
                yield return value.Index;
            }
            else if (HasQubits(value))
            {
                var (first, second) = Unpair(value);
                pending.Push(second);
                pending.Push(first);
            }
        }
    }

    protected override Layout? BuildLeaf(Value value, QplType type)
    {
        if (type is QubitType)
            return new QubitLayout(value.Index);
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

    private Value Intern(ValueKind kind, Value first, Value second)
    {
        Parts parts = new(first, second);
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(indexOf, parts, out var exists);
        if (!exists)
        {
            index = cells.Count;
            var hasQubits = HasQubits(first) || HasQubits(second);
            var nodeCount = NodeCount(first) + NodeCount(second);
            cells.Add(new Cell(parts, hasQubits, nodeCount));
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

    private readonly record struct Cell(Parts Parts, bool HasQubits, double NodeCount);
}
