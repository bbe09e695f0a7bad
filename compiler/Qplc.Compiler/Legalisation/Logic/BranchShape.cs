using Qplc.Compiler.Legalisation.Logic.Symbolic;
using Qplc.Language.Text;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// A way to branch on a function of several bits, with nested tests of one bit and no spare qubit.
/// </summary>
/// <param name="ThenCopies">How many times the first arm is written.</param>
internal abstract record BranchShape(int ThenCopies, int ElseCopies)
{
    /// <summary>The most operations that the copies of an arm may add up to.</summary>
    public const int MaxCopiedSize = 512;

    /// <summary>Returns null if the arms are too large to copy as often as it would take.</summary>
    /// <param name="copies">How many times the enclosing shapes write the branch itself.</param>
    public static BranchShape? Find(Signal condition, Block then, Block otherwise, int copies)
    {
        if (!condition.Node.IsPending)
            return null;
        if (then.All(IsPauliOrLogic) && otherwise.All(IsPauliOrLogic))
        {
            var parity = Parity.Of(condition);
            if (parity.IsOfBits)
                return new ParityShape(parity);
        }

        if (DecisionTree.Of(condition) is not { } tree)
            return null;
        TreeShape shape = new(tree);
        if (!Fits(then, shape.ThenCopies, copies) || !Fits(otherwise, shape.ElseCopies, copies))
            return null;
        return shape;
    }

    /// <summary>Whether a block is short enough to be written so many times.</summary>
    /// <param name="outerCopies">How many times the enclosing shapes write each of those.</param>
    public static bool Fits(Block block, int copies, int outerCopies)
    {
        var size = block.Descendants().LongCount(operation => operation is not Assign);
        return copies <= 1 || size * outerCopies * copies <= MaxCopiedSize;
    }

    /// <param name="then">The first arm, lowered.</param>
    public abstract Block Build(Block then, Block otherwise, SourceSpan span);

    private static bool IsPauliOrLogic(Operation operation)
    {
        if (operation is Apply gate)
            return gate.IsPauli();
        return RegisterUse.SelfAndDescendants(operation).All(part => part is Assign or Branch);
    }

    /// <summary>
    /// Paulis are their own inverses, and commute up to a phase. So each bit that is set can undo
    /// one arm and apply the other.
    /// <code>
    /// if a xor b { x q }    ⇒    if a { x q }; if b { x q }
    /// </code>
    /// </summary>
    private sealed record ParityShape(bool IsNegated, List<Register> Bits) : BranchShape(1, 1)
    {
        public ParityShape(Parity parity)
            : this(parity.IsNegated, parity.Terms.ConvertAll(term => term.Bit!)) { }

        public override Block Build(Block then, Block otherwise, SourceSpan span)
        {
            var whenAllClear = IsNegated ? then : otherwise;
            Block toggle = [.. then, .. otherwise];
            var toggles = Bits.Select(bit => new Branch(bit.IsSet, toggle, []) { Span = span });
            return [.. whenAllClear, .. toggles];
        }
    }

    /// <summary>
    /// <code>
    /// if a or b { h q }    ⇒    if a { h q } else { if b { h q } }
    /// </code>
    /// </summary>
    private sealed record TreeShape(DecisionTree Tree)
        : BranchShape(Tree.PathsTo(true).Count(), Tree.PathsTo(false).Count())
    {
        public override Block Build(Block then, Block otherwise, SourceSpan span)
        {
            return BuildNode(Tree);

            Block BuildNode(DecisionTree tree)
            {
                if (tree is not DecisionTest test)
                    return tree is DecisionLeaf { Value: true } ? then : otherwise;

                var whenSet = BuildNode(test.WhenSet);
                var whenClear = BuildNode(test.WhenClear);
                if (whenSet.IsEmpty && whenClear.IsEmpty)
                    return [];
                return [new Branch(test.Bit.IsSet, whenSet, whenClear) { Span = span }];
            }
        }
    }
}
