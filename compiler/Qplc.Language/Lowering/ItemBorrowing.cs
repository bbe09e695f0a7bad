using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Language.Lowering;

/// <summary>One operand such as <c>grid[i][j]</c>, whose indices have been evaluated.</summary>
/// <param name="Item">Holds the operand while it is borrowed. With no indices it is the list itself.</param>
/// <param name="IsRestored">Whether the list holds qubits, so that using it in place assigns nothing.</param>
internal sealed record ItemAccess(
    Variable List,
    ImmutableArray<Variable> Indices,
    Variable Item,
    bool IsRestored
);

/// <summary>
/// Takes items out of lists around a term, and puts them back. All the items of one list are taken
/// at once. Two operands in a list of lists may or may not lie in the same row, so that is tested.
/// <code>
/// g[i][0], g[j][1] *= CX    ⇒    if i == j then { take r from g; take a, b from r; CX; put ... }
///                                else { take r, s from g; take a from r; take b from s; CX; put ... }
/// </code>
/// </summary>
internal sealed class ItemBorrowing(SourceSpan span, Func<Variable> newTemporary)
{
    /// <summary>The ways to share rows grow faster than exponentially: these many have 203.</summary>
    public const int MaxNestedOperands = 6;

    public Term Around(IEnumerable<ItemAccess> accesses, Term body)
    {
        var indexed = accesses.Where(access => !access.Indices.IsEmpty);
        foreach (var ofOneList in indexed.GroupBy(access => access.List).Reverse())
        {
            var whole = ofOneList.Where(access => access.Indices.Length == 1);
            var nested = ofOneList.Where(access => access.Indices.Length > 1);
            ImmutableList<Row> rows = [.. whole.Select(access => new Row([access]))];
            body = AssignRows([.. nested], rows, body);
        }

        return body;
    }

    /// <summary>Puts each pending operand in the row that has its first index, or in a new one.</summary>
    private Term AssignRows(ImmutableArray<ItemAccess> pending, ImmutableList<Row> rows, Term body)
    {
        if (pending is not [var next, .. var others])
            return Take(rows, body);

        var term = AssignRows(others, rows.Add(new([next])), body);
        foreach (var (position, row) in rows.Index())
        {
            if (row.IsWholeItem)
                continue;

            var shared = AssignRows(others, rows.SetItem(position, new(row.Accesses.Add(next))), body);
            term = IfEqual(row.Index, next.Indices[0], shared, term);
        }

        return term;
    }

    private Sequence IfEqual(Variable first, Variable second, Term whenEqual, Term otherwise)
    {
        var areEqual = newTemporary();
        var unit = newTemporary();
        return Terms.At(
            span,
            new Primitive(areEqual, PrimitiveOperator.Equal, [first, second], QplType.Nat),
            new Case(areEqual, unit, otherwise, unit, whenEqual)
        );
    }

    private Bracket Take(ImmutableList<Row> rows, Term body)
    {
        var (list, _, _, isRestored) = rows[0].Accesses[0];
        ImmutableArray<Variable> items = [.. rows.Select(HolderOf)];
        var inner = Around(rows.Zip(items).SelectMany(InsideRow), body);

        // The indices get variables of their own, which the take and the put then share.
        ImmutableArray<Variable> indices = [.. rows.Select(_ => newTemporary())];
        var moves = indices.Zip(rows, (index, row) => new Move(index, row.Index));
        var rest = newTemporary();
        var open = Terms.At(span, [.. moves, new TakeItems(items, rest, list, indices)]);
        var close = Terms.At(span, new PutItems(list, items, rest, indices));
        return new(open, inner, close, isRestored ? [list] : []) { Span = span };
    }

    private static IEnumerable<ItemAccess> InsideRow((Row Row, Variable Holder) taken) =>
        taken.Row.Accesses.Select(access =>
            access with
            {
                List = taken.Holder,
                Indices = access.Indices[1..],
            }
        );

    private Variable HolderOf(Row row)
    {
        if (row.IsWholeItem)
            return row.Accesses[0].Item;
        return newTemporary();
    }

    /// <summary>The operands that have the same first index.</summary>
    private sealed record Row(ImmutableArray<ItemAccess> Accesses)
    {
        public Variable Index => Accesses[0].Indices[0];

        public bool IsWholeItem => Accesses[0].Indices.Length == 1;
    }
}
