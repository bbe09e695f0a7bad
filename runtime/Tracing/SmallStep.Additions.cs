using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Tracing;

// The terms on numbers and lists, for which the paper has no rules. Each takes one step, to skip or
// to abort.
internal sealed partial class SmallStep
{
    private static Reduction StepToAbort(string rule, PaperConfiguration current) =>
        StepTo(rule, current, new Abort { Span = current.Term.First.Span });

    private static Reduction ReducePrimitive(Primitive primitive, PaperConfiguration current)
    {
        if (NumberMeaning.Apply(primitive, current.SummandOf) is not { } result)
            return StepToAbort("operator", current);
        if (NumberMeaning.IsTooLarge(result))
            throw RuntimeDiagnostics.NumberTooLarge(primitive.Span);

        var rest = current.Unbind(primitive.Operands);
        if (primitive.ResultType == QplType.Bit)
            return StepToSkip("operator", rest.Bind(primitive.Target, PaperValue.Bit(result.Open().Side)));
        return StepToSkip("operator", rest.Bind(primitive.Target, new NumeralValue(result.Number)));
    }

    private static Reduction ReduceReal(RealValue real, PaperConfiguration current)
    {
        if (NumberMeaning.Evaluate(real.Formula, current.SummandOf) is not { } result)
            return StepToAbort("real", current);
        return StepToSkip("real", current.Bind(real.Target, new RealNumberValue(result)));
    }

    /// <summary>
    /// <c>for i in a..b do M ⇝ i = a; M; discard i; for i in a + 1..b do M</c>, until the range is
    /// empty. A reversed loop takes <c>b - 1</c> first.
    /// </summary>
    private static Reduction ReduceCountedLoop(CountedLoop loop, PaperConfiguration current)
    {
        var from = current.SummandOf(loop.From).Number;
        var to = current.SummandOf(loop.To).Number;
        var rest = current.Unbind([loop.From, loop.To]);
        if (from >= to)
            return StepToSkip("for", rest);

        var counter = from;
        if (loop.IsReversed)
        {
            to--;
            counter = to;
        }
        else
        {
            from++;
        }

        Sequence unrolled = new([
            loop.Body,
            new Discard(loop.Counter) { Span = loop.Span },
            new Numeral(loop.From, from) { Span = loop.Span },
            new Numeral(loop.To, to) { Span = loop.Span },
            loop,
        ]);
        return StepTo("for", rest.Bind(loop.Counter, new NumeralValue(counter)), unrolled);
    }

    private static Reduction ReduceNewQubits(NewQubits qubits, PaperConfiguration current)
    {
        var fresh = ListMeaning.FreshQubits(qubits, current.SummandOf(qubits.Count).Number);
        var numbers = Enumerable.Range(current.State.QubitCount, fresh.QubitCount);
        var pointers = numbers.Select(number => new PointerValue(number));
        var list = PaperList.Of(pointers, QplType.ListOf(QplType.Qubit));

        var extended = current with { State = current.State.Tensor(fresh) };
        return StepToSkip("qbits", extended.Unbind(qubits.Count).Bind(qubits.Target, list));
    }

    private static Reduction ReduceLength(ListLength length, PaperConfiguration current)
    {
        NumeralValue count = new(current.Values[length.List].Items().Count);
        return StepToSkip("length", current.Bind(length.Target, count));
    }

    private static Reduction ReduceCopyItem(CopyItem copy, PaperConfiguration current)
    {
        var items = current.Values[copy.List].Items();
        var index = current.SummandOf(copy.Index).Number;
        if (index >= items.Count)
            return StepToAbort("item", current);

        var rest = current.Unbind(copy.Index);
        return StepToSkip("item", rest.Bind(copy.Target, items[(int)index]));
    }

    private static Reduction ReduceTake(TakeItems take, PaperConfiguration current)
    {
        var list = current.Values[take.List];
        var items = list.Items();
        var indices = ValuesOf(take.Indices, current);
        if (!ListMeaning.AreValid(indices, items.Count))
            return StepToAbort("take", current);

        var rest = PaperList.Of(ListMeaning.Without(items, indices), list.Type);
        var next = current.Unbind(take.List).Bind(take.Rest, rest);
        foreach (var (name, index) in take.Items.Zip(indices))
            next = next.Bind(name, items[(int)index]);
        return StepToSkip("take", next);
    }

    private static Reduction ReducePut(PutItems put, PaperConfiguration current)
    {
        var rest = current.Values[put.Rest];
        var inserted = put.Items.Select(name => current.Values[name]);
        var items = ListMeaning.With(rest.Items(), ValuesOf(put.Indices, current), inserted);

        var next = current.Unbind([put.Rest, .. put.Items, .. put.Indices]);
        return StepToSkip("put", next.Bind(put.List, PaperList.Of(items, rest.Type)));
    }

    private static List<long> ValuesOf(ImmutableArray<Variable> indices, PaperConfiguration current) =>
        [.. indices.Select(index => current.SummandOf(index).Number)];
}
