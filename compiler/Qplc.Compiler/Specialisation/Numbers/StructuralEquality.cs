using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.Reals;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Numbers;

/// <summary>
/// The condition under which two classical values of one type are equal. It does not branch, so it
/// compares vacant parts too, and masks what comes of those.
/// </summary>
internal sealed class StructuralEquality(SpecialisationContext context, SymbolicState state)
{
    private PathCondition Known => state.PathCondition;

    public Condition Of(PartialValue a, PartialValue b)
    {
        if (a == b)
            return Condition.True;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Of, a, b);

        context.ConsumeFuel();
        var areEqual = (a, b) switch
        {
            (PartialUnit, PartialUnit) => Condition.True,
            (PartialNat x, PartialNat y) => OfNumbers(x, y),
            (PartialReal x, PartialReal y) => RealComparison.Of(Relation.Equal, x, y, state, context),
            (PartialPair x, PartialPair y) => Of(x.First, y.First) & Of(x.Second, y.Second),
            (PartialFold x, PartialFold y) => Of(x.Content, y.Content),
            (PartialSum x, PartialSum y) => OfSums(x, y),
            (PartialList x, PartialList y) => OfLists(x, y),
            _ => throw new UnreachableException("Only classical values of one type are compared."),
        };
        return context.Shorten(areEqual, state);
    }

    private Condition OfNumbers(PartialNat a, PartialNat b) =>
        NatComparison.Equal(Known.Narrow(a), Known.Narrow(b), context);

    private Condition OfSums(PartialSum a, PartialSum b)
    {
        var (leftA, rightA) = Known.PossibleSides(a);
        var (leftB, rightB) = Known.PossibleSides(b);
        var isRight = Known.TagOf(a);
        var haveSameSide = !(isRight ^ Known.TagOf(b));
        return haveSameSide & (isRight | OfSides(leftA, leftB)) & (!isRight | OfSides(rightA, rightB));
    }

    /// <summary>A side that either value cannot be on has nothing to compare.</summary>
    private Condition OfSides(PartialValue? a, PartialValue? b)
    {
        if (a is null || b is null)
            return Condition.True;
        return Of(a, b);
    }

    private Condition OfLists(PartialList a, PartialList b)
    {
        if (a.LengthRange.Intersect(b.LengthRange).IsEmpty)
            return Condition.False;

        var (length, itemsOfA) = ListRow.Of(a, state, context);
        var (lengthOfB, itemsOfB) = ListRow.Of(b, state, context);
        var areEqual = OfNumbers(length, lengthOfB);
        for (var i = 0; i < Math.Min(itemsOfA.FrontCount, itemsOfB.FrontCount); i++)
        {
            var isVacant = !length.AtLeast(i + 1);
            var agree = isVacant | Of(itemsOfA.ItemAt(i), itemsOfB.ItemAt(i));
            areEqual = context.Shorten(areEqual & agree, state);
        }

        return areEqual;
    }
}
