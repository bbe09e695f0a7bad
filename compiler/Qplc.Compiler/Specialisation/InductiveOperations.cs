using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// Evaluates <c>fold</c> and <c>unfold</c>. For a tree they add and remove a wrapper. For a number
/// or a list they convert between the sum that the program sees and the counter that is stored.
/// <code>
/// unfold n    =    right (n - 1) if n ≥ 1, and otherwise left ()
/// </code>
/// </summary>
internal sealed class InductiveOperations(SpecialisationContext context)
{
    private readonly TypeInterner types = context.Types;

    /// <summary>
    /// Evaluates the three terms that <c>x :: l</c> becomes (a pair, its <c>right</c> and a fold)
    /// as one step. Building a long list spends most of its time on them.
    /// </summary>
    /// <param name="pending">The terms that follow the pair, with the next on top.</param>
    public bool TryCons(Pair pair, TermStack pending, SymbolicState state)
    {
        if (pending.Peek() is not Inject { Side: Side.Right } inject || inject.Source != pair.Target)
            return false;

        pending.Pop();
        if (pending.Peek() is not Fold fold || !FoldsIntoList(fold, inject.Target))
        {
            pending.Push(inject);
            return false;
        }

        pending.Pop();
        var head = state.Take(pair.First);
        var tail = (PartialList)state.Take(pair.Second);
        state.Variables[fold.Target] = new PartialCons(head, tail);
        return true;
    }

    /// <summary>
    /// Evaluates an <c>unfold</c> and the <c>case</c> on it as one step, for a list or a number that is
    /// known not to be empty. Walking a long one spends most of its time on them.
    /// </summary>
    /// <param name="pending">The terms that follow the unfold, with the next on top.</param>
    public bool TryMatchNonEmpty(Unfold unfold, TermStack pending, SymbolicState state)
    {
        if (pending.Peek() is not Case choice || choice.Source != unfold.Target)
            return false;
        if (Impossible.Is(choice.Right) || KnownContent(state.Variables[unfold.Source]) is not { } content)
            return false;

        pending.Pop();
        context.ConsumeFuel();
        state.Take(unfold.Source);
        state.Variables[choice.RightVariable] = content;
        pending.Push(choice.Right);
        return true;
    }

    public PartialValue Fold(QplType foldedType, PartialValue content, SymbolicState state)
    {
        var type = types.Intern(foldedType);
        if (type != InternedType.Nat && !type.IsList)
            return new PartialFold(type, content);

        var sum = (PartialSum)content;
        var (left, right) = state.PathCondition.PossibleSides(sum);
        if (left is null || right is null)
            return Construct(type, sum, isRight: left is null, state);
        return FoldUnknownSide(type, sum, state);
    }

    public PartialValue Unfold(PartialValue value, SymbolicState state) =>
        value switch
        {
            PartialFold fold => fold.Content,
            PartialCons cons => PartialSum.Of(isRight: true, new PartialPair(cons.Head, cons.Tail)),
            PartialChunk chunk => Unfold(chunk.ToCons(), state),
            PartialNat number => UnfoldNumber(number, state),
            PartialSlots list => UnfoldSlots(list, state),
            _ => throw new UnreachableException($"{value.GetType().Name} is not inductive."),
        };

    private static PartialValue? KnownContent(PartialValue value) =>
        value switch
        {
            PartialCons cons => new PartialPair(cons.Head, cons.Tail),
            PartialNat { Value.Counter: null, IsKnown: true, Min: > 0 } number => number.Plus(-1),
            _ => null,
        };

    private bool FoldsIntoList(Fold fold, Variable source) =>
        fold.Source == source && types.Intern(fold.Type).IsList;

    private static PartialValue Construct(
        InternedType type,
        PartialSum sum,
        bool isRight,
        SymbolicState state
    ) =>
        state.Unwrap(sum, isRight) switch
        {
            PartialNat predecessor => predecessor.Plus(1),
            PartialPair cell => new PartialCons(cell.First, (PartialList)cell.Second),
            PartialUnit when type.IsList => PartialSlots.Empty(type),
            PartialUnit => PartialNat.Of(0),
            _ => throw new UnreachableException("This is not the content of a number or a list."),
        };

    /// <summary>Builds the value for each side in an arm of its own, and joins the two.</summary>
    private PartialValue FoldUnknownSide(InternedType type, PartialSum sum, SymbolicState state)
    {
        var then = state.Fork(sum.IsRight);
        var otherwise = state.Fork(!sum.IsRight);
        var nonEmpty = Construct(type, sum, isRight: true, then);
        var empty = Construct(type, sum, isRight: false, otherwise);

        ValueJoin join = new(context, sum.IsRight, then, otherwise);
        var joined = join.Join(nonEmpty, empty, hint: "length");
        state.Emit(new Branch(sum.IsRight, [.. then.Operations], [.. otherwise.Operations]));
        return joined;
    }

    private static PartialSum UnfoldNumber(PartialNat number, SymbolicState state)
    {
        number = state.AssumePresent(number);
        if (number.Max == 0)
            return EmptyOr(number, null);
        return EmptyOr(number, Predecessor(number));
    }

    private PartialSum UnfoldSlots(PartialSlots list, SymbolicState state)
    {
        var length = state.AssumePresent(list.Length);
        state.ReleaseVacant(list.WiresFrom(length.Max));
        if (length.Max == 0)
            return EmptyOr(length, null);
        return EmptyOr(length, TakeHead(list, length));
    }

    private PartialPair TakeHead(PartialSlots list, PartialNat length)
    {
        var slots = list.Slots[..(int)length.Max];
        context.ConsumeFuel(slots.Count / Thresholds.ItemsPerFuel);
        return new PartialPair(slots[0], new PartialSlots(list.Type, Predecessor(length), slots[1..]));
    }

    /// <summary>The result is vacant where the number is zero.</summary>
    private static PartialNat Predecessor(PartialNat number)
    {
        if (number.Min == 0)
            number = number.Within(1, number.Max);
        return number.Plus(-1);
    }

    /// <summary>
    /// <c>left ()</c> where the size is zero, and otherwise <c>right content</c>.
    /// </summary>
    private static PartialSum EmptyOr(PartialNat size, PartialValue? content)
    {
        if (size.Min > 0)
            return new PartialSum(size.AtLeast(1), left: null, content);
        return new PartialSum(size.AtLeast(1), PartialValue.Unit, content);
    }
}
