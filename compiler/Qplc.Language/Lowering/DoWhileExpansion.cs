using Qplc.Language.Core;

namespace Qplc.Language.Lowering;

/// <summary>
/// Writes a <c>do</c> loop as a <c>while</c> loop, with one copy of the body. A variable that the
/// body binds does not exist at the loop's entry, so it leaves the loop inside a sum.
/// <code>
/// do { x = ... } while b    ⇒    out = left (); b = tt;
///                                while b do { x = ...; out = right x };
///                                case out of left _ -> abort | right x -> skip
/// </code>
/// </summary>
internal static class DoWhileExpansion
{
    public static Term Expand(
        DoWhile loop,
        ImmutableArray<TypedVariable> carried,
        Func<Variable> newTemporary
    )
    {
        var guard = loop.Guard;
        var enter = Terms.Bit(guard, true);
        if (carried.IsEmpty)
            return Terms.At(loop.Span, enter, new While(guard, loop.Body, Index: null));

        var variables = carried.Select(typed => typed.Variable).ToList();
        SumType type = new(QplType.Unit, QplType.Tuple(carried.Select(typed => typed.Type)));
        var carrier = newTemporary();
        var content = newTemporary();
        Sequence body = new([
            loop.Body,
            Terms.Pack(content, variables),
            new Inject(carrier, Side.Right, content, type),
        ]);
        return Terms.At(
            loop.Span,
            new NewUnit(content),
            new Inject(carrier, Side.Left, content, type),
            enter,
            new While(guard, body, Index: null),
            Terms.UnwrapRight(content, carrier),
            Terms.Unpack(variables, content)
        );
    }
}
