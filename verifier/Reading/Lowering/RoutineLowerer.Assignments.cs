using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Assignments.
internal sealed partial class RoutineLowerer
{
    private void LowerAssignment(AssignStatement assignment)
    {
        var (target, value, sign) = assignment;
        if (RankOf(target) is null && target is IndexPhrase bits)
            AssignBits(Writable(Unindexed(bits)), bits.Selectors[^1], assignment);
        else if (sign is not null && Writable(target) is var changed)
            Emit(new Assign(value.Span, changed.Cells, NewValue(ValueOf(changed, target.Span), assignment)));
        else if (value is MeasurePhrase measure)
            MeasureInto(RowOf(target, Writable), measure);
        else
            AssignTo(Writable(target), value);
    }

    private Expression NewValue(Expression old, AssignStatement assignment) =>
        assignment.Operator is { } sign
            ? file.Conversions.To(
                old.Type,
                Combine(old, sign, assignment.Value, IsAngular(old.Type)),
                assignment.Value.Span
            )
            : ValueAs(old.Type, assignment.Value);

    private Place Writable(Phrase target) => Writable(PlaceOf(target), target.Span);

    private static Place Writable(Place? place, SourceSpan span) =>
        place is { IsReadOnly: false, Type.Kind: not TypeKind.Qubit }
            ? place
            : throw QasmErrors.Unreadable(span, "this cannot be assigned");

    private void AssignTo(Place target, Phrase value)
    {
        if (value is MeasurePhrase measure)
            MeasureInto(new(target), measure);
        else if (target.Type.IsArray)
            AssignArray(target, value);
        else
            Emit(new Assign(value.Span, target.Cells, ValueAs(target.Type, value)));
    }

    private void AssignArray(Place target, Phrase value)
    {
        var length = target.Type.Dimensions[0];
        if (value is not SetPhrase literal)
        {
            Emit(new Copy(value.Span, target.Cells, ArrayOf(target.Type, PlaceOf(value), value.Span).Cells));
            return;
        }

        if (literal.Items.Length != length)
            throw QasmErrors.Unreadable(
                value.Span,
                $"expected {QasmErrors.Count(length, "item")}, but found {literal.Items.Length}"
            );

        // The items may read the array that they are about to replace.
        var built = Allocate(target.Type, value.Span);
        foreach (var (index, item) in literal.Items.Index())
            AssignTo(Item(built, 0, Folding.Integer(index)), item);
        Emit(new Copy(value.Span, target.Cells, built.Cells));
    }

    private static Place ArrayOf(QasmType type, Place? place, SourceSpan span) =>
        place?.Type.Kind == type.Kind
        && place.Type.Width == type.Width
        && place.Type.Dimensions.SequenceEqual(type.Dimensions)
            ? place
            : throw QasmErrors.Unreadable(span, $"expected {type}");
}
