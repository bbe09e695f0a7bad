using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Building;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Lowers assignments, both plain and compound, to scalars, arrays and single bits.</summary>
internal sealed class AssignmentLowerer(RoutineContext context)
{
    private RoutineBuilder Builder => context.Builder;

    private PlaceResolver Places => context.Places;

    public void Lower(AssignStatement assignment)
    {
        var target = assignment.Target;
        if (!Places.IsPlace(target) && target is IndexSyntax bits)
            AssignBitsOfNumber(bits, assignment);
        else if (assignment.Operator is not null)
            LowerCompound(assignment);
        else if (assignment.Value is MeasureSyntax measure)
            context.Measurements.MeasureInto(Places.ResolveBitOperand(target), measure);
        else
            AssignTo(ResolveTarget(target, assignment), assignment.Value);
    }

    /// <summary>Stores a value, converted to the type of its target.</summary>
    public void AssignTo(Place target, ExpressionSyntax value)
    {
        if (value is MeasureSyntax measure)
            context.Measurements.MeasureInto(new Operand(target), measure);
        else if (!target.Type.IsArray)
            AssignScalar(target, value);
        else if (value is SetSyntax literal)
            AssignArrayLiteral(target, literal);
        else
            CopyArray(target, value);
    }

    private Place ResolveTarget(ExpressionSyntax target, AssignStatement assignment) =>
        Places.ResolveWritable(target, snapshotsIndices: context.Effects.MayChangeArrays(assignment.Value));

    private void AssignScalar(Place target, ExpressionSyntax syntax)
    {
        var value = context.Expressions.LowerAs(target.Type, syntax);
        Builder.Emit(new Assign(syntax.Span, target.Cells, value));
    }

    private void CopyArray(Place target, ExpressionSyntax value)
    {
        var source = PlaceResolver.RequireArray(Places.TryResolve(value), target.Type, value.Span);
        Builder.Emit(new Copy(value.Span, target.Cells, source.Cells));
    }

    private void AssignArrayLiteral(Place target, SetSyntax literal)
    {
        var length = target.Type.Dimensions[0];
        if (literal.Items.Length != length)
            throw QasmErrors.WrongItemCount(literal.Span, length, literal.Items.Length);

        // The items may read the array that they are about to replace.
        var temporary = Builder.Allocate(target.Type, literal.Span);
        foreach (var (index, item) in literal.Items.Index())
            AssignTo(temporary.Item(axis: 0, Constant.Int(index)), item);
        Builder.Emit(new Copy(literal.Span, target.Cells, temporary.Cells));
    }

    private void LowerCompound(AssignStatement assignment)
    {
        var target = ResolveTarget(assignment.Target, assignment);
        var oldValue = ExpressionLowerer.LoadScalar(target, assignment.Target.Span);
        var newValue = LowerNewValue(oldValue, assignment);
        Builder.Emit(new Assign(assignment.Value.Span, target.Cells, newValue));
    }

    /// <summary><c>n[i] = b</c> reads all of n, replaces the bit, and writes n back.</summary>
    private void AssignBitsOfNumber(IndexSyntax target, AssignStatement assignment)
    {
        var number = ResolveTarget(target.WithoutLastSelector(), assignment).Load();
        var selection = context.Selectors.SelectBits(number.Type, target.LastSelector);
        var newValue = LowerNewValue(selection.ExtractFrom(number), assignment);
        var newBits = Builder.StoreInTemporary(newValue, assignment.Span);
        var updated = selection.InsertInto(number, newBits.Cells);
        Builder.Emit(new Assign(assignment.Span, number.Cells, updated));
    }

    private Expression LowerNewValue(Expression oldValue, AssignStatement assignment)
    {
        if (assignment.Operator is not { } symbol)
            return context.Expressions.LowerAs(oldValue.Type, assignment.Value);
        return context.Expressions.LowerCompound(oldValue, symbol, assignment.Value);
    }
}
