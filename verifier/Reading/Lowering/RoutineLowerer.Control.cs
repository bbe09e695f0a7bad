using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Branches and loops.
internal sealed partial class RoutineLowerer
{
    private const int MaxUnrolledRounds = 100_000;

    private readonly Stack<(Label Continue, Label Break)> loops = [];

    /// <summary>The product of the lengths of the unrolled loops around the statement, each counted as at least 2.</summary>
    private long unrolledRounds = 1;

    private void LowerIf(IfStatement branch)
    {
        var condition = ValueAs(QasmType.Bool, branch.Condition);

        // In a round of an unrolled loop, the side not taken may hold a slice that does not exist.
        if (unrolledRounds > 1 && condition is Constant known)
        {
            if ((known.Value.IsTrue ? branch.Then : branch.Else) is { } taken)
                scope.InBlock(() => Lower(taken));
            return;
        }

        var (otherwise, done) = (new Label(), new Label());
        Emit(new Jump(branch.Span, otherwise, condition));
        scope.InBlock(() => Lower(branch.Then));
        if (branch.Else is not null)
            Emit(new Jump(branch.Span, done));
        Mark(otherwise);
        if (branch.Else is not null)
            scope.InBlock(() => Lower(branch.Else));
        Mark(done);
    }

    private void LowerSwitch(SwitchStatement choice)
    {
        var (subject, done) = (Hold(Integer(choice.Subject), choice.Span), new Label());
        HashSet<BigInteger?> seen = [];
        foreach (var (labels, body) in choice.Arms.OrderBy(arm => arm.Labels is null))
        {
            var next = new Label();
            var values = labels
                ?.Select(label => (BigInteger?)Folding.Demand(Integer(label), label.Span).Value.Whole)
                .ToList()
                ?? [null];
            if (!values.TrueForAll(seen.Add))
                throw QasmErrors.Unreadable(body.Span, "this arm repeats a case");
            if (labels is not null)
                Emit(
                    new Jump(
                        choice.Span,
                        next,
                        Folding.Map(QasmType.Bool, subject, value => Scalar.Of(values.Contains(value.Whole)))
                    )
                );
            Lower(body);
            Emit(new Jump(choice.Span, done));
            Mark(next);
        }

        Mark(done);
    }

    private void LowerWhile(WhileStatement loop) =>
        Repeat(loop.Span, () => ValueAs(QasmType.Bool, loop.Condition), () => Lower(loop.Body));

    private void Repeat(SourceSpan span, Func<Expression> condition, Action body)
    {
        var (top, done) = (new Label(), new Label());
        Mark(top);
        Emit(new Jump(span, done, condition()));
        LowerRound(done, body);
        Emit(new Jump(span, top));
        Mark(done);
    }

    private void LowerRound(Label done, Action body)
    {
        loops.Push((new(), done));
        scope.InBlock(body);
        Mark(loops.Pop().Continue);
    }

    private void LowerLeave(LeaveStatement leave)
    {
        if (leave.Keyword.Text == "return")
            LowerReturn(leave);
        else if (leave.Keyword.Text == "end")
            Emit(new Stop(leave.Span));
        else if (loops.TryPeek(out var loop))
            Emit(new Jump(leave.Span, leave.Keyword.Text == "break" ? loop.Break : loop.Continue));
        else
            throw QasmErrors.Unreadable(leave.Span, $"'{leave.Keyword.Text}' must be inside a loop");
    }

    /// <summary>A short loop is unrolled: its indices then name single qubits and bits, which can die one by one.</summary>
    private void LowerFor(ForStatement loop)
    {
        var (type, span) = (TypeOf(loop.Type), loop.Span);
        var (count, itemAt) = Items(loop.Values);
        void Round(Expression position)
        {
            var item = file.Conversions.To(type, itemAt(position), loop.Values.Span);
            if (item is Constant known && !MayAssign(loop.Body, loop.Name.Text))
                scope.Add(loop.Name, null, known);
            else
                Emit(new Assign(span, Declare(loop.Name, type).Cells, item));
            scope.InBlock(() => Lower(loop.Body));
        }

        if (count is Constant { Value.Whole: var rounds } && rounds * unrolledRounds <= MaxUnrolledRounds)
            Unroll((int)rounds, span, Round);
        else
            CountUpTo(count, span, Round);
    }

    /// <summary>If the rounds prove too large, the rest of them stay a loop.</summary>
    private void Unroll(int rounds, SourceSpan span, Action<Expression> round)
    {
        var (done, outer, next) = (new Label(), unrolledRounds, 0);
        unrolledRounds *= Math.Max(2, rounds);
        for (; next < rounds && file.CanUnroll; next++)
            LowerRound(done, () => round(Folding.Integer(next)));
        if (next < rounds)
            CountUpTo(Folding.Integer(rounds), span, round, next);
        unrolledRounds = outer;
        Mark(done);
    }

    private void CountUpTo(Expression count, SourceSpan span, Action<Expression> round, int from = 0)
    {
        var counter = Temporary(Folding.Integer(from - 1), span);
        Load current = new(QasmType.Int, counter.Cells);
        Expression Advance()
        {
            Emit(
                new Assign(
                    span,
                    counter.Cells,
                    Folding.Map(QasmType.Int, current, value => new(value.Whole + 1))
                )
            );
            return Folding.Combine(QasmType.Bool, current, count, (at, end) =>
                Scalar.Of(at.Whole < end.Whole)
            );
        }

        Repeat(span, Advance, () => round(current));
    }

    /// <summary>The values that a loop runs over. All are fixed before the first round.</summary>
    private Sequence Items(Phrase values)
    {
        if (values is RangePhrase range)
        {
            return range is { Start: { } start, Stop: { } stop }
                ? Progression(Fixed(start), Step(range), Fixed(stop), range.Span)
                : throw QasmErrors.Unreadable(range.Span, "a loop's range needs both its ends");
        }

        if (values is SetPhrase set)
        {
            var items = Array.ConvertAll(set.Items, item => Hold(Value(item), item.Span));
            return new(Folding.Integer(items.Length), position => Choose(items, position, set.Span));
        }

        var source = PlaceOf(values) ?? Temporary(Value(values), values.Span);
        if (
            source.Type
            is not ({ Dimensions.Length: 1 } or { IsArray: false, Kind: TypeKind.Bit, Size: not null })
        )
            throw QasmErrors.Unreadable(
                values.Span,
                "a loop runs over a range, a set, a register of bits or an array of one dimension"
            );
        var copy = Allocate(source.Type, values.Span);
        Emit(new Copy(values.Span, copy.Cells, source.Cells));
        return new(Folding.Integer(Shape(copy.Type)[0]), position => LoadItem(copy, position));
    }

    private static Load LoadItem(Place whole, Expression position) =>
        new(Resized(whole.Type, 0, null), Item(whole, 0, position).Cells);

    private Expression Choose(Expression[] items, Expression position, SourceSpan span)
    {
        if (position is Constant known)
            return items[(int)known.Value.Whole];
        var common = Array.TrueForAll(items, item => item.Type.IsInteger) ? QasmType.Int : QasmType.Float;
        Address[] cells =
        [
            .. items.Select(item => Temporary(file.Conversions.To(common, item, span), span).Cells[0]),
        ];
        return LoadItem(new(common with { Dimensions = [items.Length] }, cells), position);
    }

    private static bool MayAssign(Statement body, string name)
    {
        for (Stack<Statement> pending = new([body]); pending.TryPop(out var next); )
        {
            var target = (next as AssignStatement)?.Target;
            while (target is IndexPhrase index)
                target = index.Whole;
            if (target is NamePhrase assigned && assigned.Name.Text == name)
                return true;
            Statement[] inner = next switch
            {
                BlockStatement block => block.Body,
                IfStatement branch => [branch.Then, branch.Else ?? new BlockStatement(branch.Span, [])],
                WhileStatement loop => [loop.Body],
                ForStatement loop => [loop.Body],
                SwitchStatement choice => [.. choice.Arms.Select(arm => arm.Body)],
                _ => [],
            };
            Array.ForEach(inner, pending.Push);
        }

        return false;
    }
}
