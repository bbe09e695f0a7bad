using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Operations on whole registers, which repeat for each position.
internal sealed partial class RoutineLowerer
{
    /// <summary>The cells of an operand. Only here may a slice have a length that is not known until run time.</summary>
    private Row RowOf(Phrase phrase, Func<Phrase, Place> placeOf)
    {
        if (
            phrase is not IndexPhrase { Selectors: [.., RangePhrase range] } index
            || RankOf(Unindexed(index)) != 1
        )
            return new(placeOf(phrase));
        var whole = placeOf(Unindexed(index));
        var slice = SliceOf(range, Shape(whole.Type)[0]);
        return slice.Count is Constant
            ? new(Slice(whole, 0, Positions(range, slice, Shape(whole.Type)[0])))
            : new(whole, slice);
    }

    /// <summary>Emits an instruction for each position. A single cell goes with every position.</summary>
    private void Broadcast(Row[] rows, SourceSpan span, Func<Address[], Instruction> instruction)
    {
        const string Uneven = "these registers differ in size";
        if (Array.TrueForAll(rows, row => row.IsSingle))
        {
            Emit(instruction(Array.ConvertAll(rows, row => row.Place.Cells[0])));
            return;
        }

        var counts = rows.Where(row => !row.IsSingle).Select(row => row.Count).ToList();
        void EmitAt(Expression position) =>
            Emit(instruction(Array.ConvertAll(rows, row => row.At(position))));
        if (counts.OfType<Constant>().Distinct().Count() > 1)
            throw QasmErrors.Unreadable(span, Uneven);
        if (!counts.TrueForAll(count => count is Constant))
            counts[1..].ForEach(count => Check(counts[0], count, span, Uneven));

        if (counts.OfType<Constant>().FirstOrDefault() is not { } known)
            CountUpTo(counts[0], span, EmitAt);
        else
            Enumerable
                .Range(0, (int)known.Value.Whole)
                .ToList()
                .ForEach(position => EmitAt(Folding.Integer(position)));
    }

    /// <summary>All the cells of a place, or those at some positions.</summary>
    private sealed record Row(Place Place, Sequence? Positions = null)
    {
        public bool IsSingle => Positions is null && Place.Cells.Length == 1;

        public Expression Count => Positions?.Count ?? Folding.Integer(Place.Cells.Length);

        public Address At(Expression position) =>
            IsSingle ? Place.Cells[0] : Select(Place, 0, [Positions?.ItemAt(position) ?? position])[0];
    }
}
