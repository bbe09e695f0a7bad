using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers <c>while</c>, <c>for</c>, <c>break</c> and <c>continue</c>.</summary>
internal sealed class LoopLowerer(RoutineContext context)
{
    private RoutineBuilder Builder => context.Builder;

    private ExpressionLowerer Expressions => context.Expressions;

    public void LowerWhile(WhileStatement loop) =>
        context.Loops.EmitWhile(
            loop.Span,
            lowerCondition: () => Expressions.LowerAs(QasmType.Bool, loop.Condition),
            lowerBody: () => context.Statements.Lower(loop.Body)
        );

    public void LowerFor(ForStatement loop)
    {
        var type = context.Types.Resolve(loop.Type);
        var values = LowerValues(loop.Values);
        context.Loops.EmitFor(values.Count, loop.Span, position =>
        {
            var value = context.File.Conversions.To(type, values.ItemAt(position), loop.Values.Span);
            BindLoopVariable(loop, type, value);
            context.Statements.LowerInBlock(loop.Body);
        });
    }

    public void LowerBreak(SourceSpan span)
    {
        var loop = context.Loops.Innermost ?? throw QasmErrors.OutsideLoop(span, "break");
        Builder.Emit(new Jump(span, loop.Break));
    }

    public void LowerContinue(SourceSpan span)
    {
        var loop = context.Loops.Innermost ?? throw QasmErrors.OutsideLoop(span, "continue");
        Builder.Emit(new Jump(span, loop.Continue));
    }

    /// <summary>In an unrolled loop the variable is a constant, unless the body assigns it.</summary>
    private void BindLoopVariable(ForStatement loop, QasmType type, Expression value)
    {
        if (value is Constant constant && !MayAssign(loop.Body, loop.Name.Text))
        {
            context.Scope.Add(loop.Name, constant);
            return;
        }

        var variable = context.Declarations.Declare(loop.Name, type);
        Builder.Emit(new Assign(loop.Span, variable.Cells, value));
    }

    private static bool MayAssign(Statement body, string name)
    {
        foreach (var assignment in body.DescendantsAndSelf().OfType<AssignStatement>())
        {
            var target = assignment.Target;
            while (target is IndexSyntax index)
                target = index.Target;
            if (target is NameSyntax assigned && assigned.Name.Text == name)
                return true;
        }

        return false;
    }

    /// <summary>All the values are fixed before the first iteration.</summary>
    private Sequence LowerValues(ExpressionSyntax values)
    {
        if (values is RangeSyntax range)
            return LowerRange(range);
        if (values is SetSyntax set)
            return LowerSet(set);
        return LowerRegisterOrArray(values);
    }

    private Sequence LowerRange(RangeSyntax range)
    {
        if (range.Start is null || range.Stop is null)
            throw QasmErrors.OpenLoopRange(range.Span);

        var start = Expressions.SnapshotInteger(range.Start);
        var step = context.Selectors.LowerStep(range);
        var stop = Expressions.SnapshotInteger(range.Stop);
        return Sequence.OfRange(start, step, stop, range.Span);
    }

    private Sequence LowerSet(SetSyntax set)
    {
        var items = Array.ConvertAll(set.Items, SnapshotItem);
        return new Sequence(Constant.Int(items.Length), position => SelectItem(items, position, set.Span));
    }

    private Expression SnapshotItem(ExpressionSyntax item) =>
        Builder.Snapshot(Expressions.Lower(item), item.Span);

    /// <summary>If the loop is not unrolled, the items of its set are stored as an array.</summary>
    private Expression SelectItem(Expression[] items, Expression position, SourceSpan span)
    {
        if (position is Constant constant)
            return items[(int)constant.Value.Integer];

        var areIntegers = items.All(item => item.Type.IsInteger);
        var itemType = areIntegers ? QasmType.Int : QasmType.Float;
        var cells = new Address[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            var item = context.File.Conversions.To(itemType, items[i], span);
            cells[i] = Builder.StoreInTemporary(item, span).Cells[0];
        }

        var array = new Place(itemType with { Dimensions = [items.Length] }, cells);
        return array.Item(axis: 0, position).Load();
    }

    private Sequence LowerRegisterOrArray(ExpressionSyntax values)
    {
        var span = values.Span;
        var source = context.Places.TryResolve(values);
        source ??= Builder.StoreInTemporary(Expressions.Lower(values), span);

        var type = source.Type;
        var isBitRegister = type is { IsArray: false, IsRegister: true, Kind: TypeKind.Bit };
        if (type.Dimensions.Length != 1 && !isBitRegister)
            throw QasmErrors.NotIterable(span);

        var copy = Builder.Allocate(type, span);
        Builder.Emit(new Copy(span, copy.Cells, source.Cells));
        var count = Constant.Int(type.Shape[0]);
        return new Sequence(count, position => copy.Item(axis: 0, position).Load());
    }
}
