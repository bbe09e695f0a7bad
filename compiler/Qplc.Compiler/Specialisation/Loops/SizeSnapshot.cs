using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>A loop's sizes in one state, in the runs that go on to an iteration.</summary>
internal sealed class SizeSnapshot
{
    private readonly PathCondition known;
    private readonly Dictionary<LoopSize, PartialNat> numbers = [];

    /// <summary>Those in a side of a sum that some of the runs are not on.</summary>
    private readonly HashSet<LoopSize> maybeVacant = [];

    private SizeSnapshot(PathCondition known) => this.known = known;

    /// <summary>For a point that no run goes on from.</summary>
    public static SizeSnapshot Empty { get; } = new(PathCondition.None);

    public IEnumerable<LoopSize> Sizes => numbers.Keys;

    public static SizeSnapshot Of(SymbolicLoop loop, SymbolicState state)
    {
        var goesOn = loop.ConditionIn(state);
        if (goesOn == Condition.False)
            return Empty;

        SizeSnapshot snapshot = new(state.PathCondition.Assume(goesOn));
        foreach (var (variable, value) in state.Variables)
            snapshot.AddSizesIn(variable, value);
        return snapshot;
    }

    /// <summary>Holds the size wherever it is not vacant. Null if it always is.</summary>
    public Interval? RangeOf(LoopSize size)
    {
        if (!numbers.TryGetValue(size, out var number))
            return null;
        return known.Narrow(number).Range;
    }

    /// <summary>Null unless every run has the size.</summary>
    public PartialNat? Present(LoopSize size)
    {
        if (maybeVacant.Contains(size))
            return null;
        return numbers.GetValueOrDefault(size);
    }

    private void AddSizesIn(Variable variable, PartialValue root)
    {
        Stack<(PartialValue?, LayoutCursor, bool)> pending = new([(root, LayoutCursor.Root, true)]);
        while (pending.TryPop(out var next))
        {
            var (value, cursor, isPresent) = next;
            switch (value)
            {
                case PartialNat number:
                    Add(new(variable, cursor.PositionOf(InternedType.Nat)), number, isPresent);
                    break;
                case PartialList list:
                    var length = list.End.Length.Plus(list.FrontCount);
                    Add(new(variable, cursor.PositionOf(list.Type)), length, isPresent);
                    break;
                case PartialPair pair:
                    pending.Push((pair.First, cursor.First, isPresent));
                    pending.Push((pair.Second, cursor.Second, isPresent));
                    break;
                case PartialSum sum:
                    var (left, right) = known.PossibleSides(sum);
                    pending.Push((left, cursor.Left, isPresent && right is null));
                    pending.Push((right, cursor.Right, isPresent && left is null));
                    break;
                case null or PartialUnit or PartialQubit or PartialReal or PartialFold:
                    break;
                default:
                    throw new UnreachableException($"Unknown value {value.GetType().Name}.");
            }
        }
    }

    private void Add(LoopSize size, PartialNat number, bool isPresent)
    {
        numbers[size] = number;
        if (!isPresent)
            maybeVacant.Add(size);
    }
}
