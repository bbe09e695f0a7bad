using Qplc.Compiler.Circuits;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Tests.PartialValues;

/// <summary>Builds small values and layouts, and evaluates conditions on one counter.</summary>
internal static class Values
{
    // Values and layouts compare types by reference, and never look inside them.
    public static readonly InternedType ListType = new(QplType.Nat);
    public static readonly InternedType TreeType = new(QplType.Nat);

    public static PartialQubit Qubit(int wire) => new(new Wire(wire));

    public static PartialNat Nat(long value) => PartialNat.Of(value);

    public static PartialList ListOf(params PartialValue[] items) =>
        PartialSlots.Empty(ListType).Prepend(items);

    public static NatStorage Range(long min, long max) => new(new Interval(min, max));

    /// <summary>Room for any binary tree up to this height, with a qubit in each node.</summary>
    public static FoldStorage Tree(int height)
    {
        if (height == 0)
            return new FoldStorage(TreeType, new SumStorage(StorageLayout.Unit, null));

        PairStorage children = new(Tree(height - 1), Tree(height - 1));
        PairStorage node = new(StorageLayout.Qubit, children);
        return new FoldStorage(TreeType, new SumStorage(StorageLayout.Unit, node));
    }

    public static bool Holds(Condition condition, long counter) =>
        condition switch
        {
            Truth truth => truth.Value,
            AtLeast test => counter >= test.Value,
            Exactly test => counter == test.Value,
            Not not => !Holds(not.Operand, counter),
            And and => Holds(and.Left, counter) && Holds(and.Right, counter),
            Or or => Holds(or.Left, counter) || Holds(or.Right, counter),
            _ => throw new ArgumentException($"{condition} is not about a counter."),
        };
}
