using Qplc.Language.Text;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Building;

/// <summary>Where <c>continue</c> and <c>break</c> jump to.</summary>
internal sealed record LoopLabels(Label Continue, Label Break);

/// <summary>Emits the loops of one routine, and keeps track of those that are open.</summary>
internal sealed class LoopBuilder(RoutineBuilder builder, Scope scope, SizeBudget budget)
{
    private const int MaxUnrolledIterations = 100_000;

    private readonly Stack<LoopLabels> openLoops = [];

    /// <summary>
    /// The product of the lengths of the open unrolled loops. Each counts as at least 2, so that
    /// the product is 1 only outside them all.
    /// </summary>
    private long unrolledIterations = 1;

    /// <summary>
    /// In an unrolled loop, the variable is a constant. A constant index that is out of range may
    /// then lie on a path that no run takes, so it is not yet an error.
    /// </summary>
    public bool IsUnrolling => unrolledIterations > 1;

    /// <summary>Null outside any loop.</summary>
    public LoopLabels? Innermost => openLoops.TryPeek(out var labels) ? labels : null;

    /// <summary>
    /// <code>
    /// top:  jump to done unless condition
    ///       body
    ///       jump to top
    /// done:
    /// </code>
    /// </summary>
    public void EmitWhile(SourceSpan span, Func<Expression> lowerCondition, Action lowerBody)
    {
        var top = new Label();
        var done = new Label();
        builder.Mark(top);
        var condition = lowerCondition();
        builder.Emit(new Jump(span, done, Unless: condition));
        EmitIteration(done, lowerBody);
        builder.Emit(new Jump(span, top));
        builder.Mark(done);
    }

    /// <summary>
    /// Runs a body for each position from 0 to below a count. A short loop is unrolled. Its indices
    /// then name single qubits and bits, which the simulator can forget one by one.
    /// </summary>
    public void EmitFor(Expression count, SourceSpan span, Action<Expression> lowerBody)
    {
        if (count is Constant known && known.Value.Integer * unrolledIterations <= MaxUnrolledIterations)
            Unroll((int)known.Value.Integer, span, lowerBody);
        else
            EmitCountedLoop(count, span, lowerBody);
    }

    /// <summary>Like <see cref="EmitFor"/>, but it always emits a real loop over a counter.</summary>
    public void EmitCountedLoop(Expression count, SourceSpan span, Action<Expression> lowerBody, int from = 0)
    {
        // The counter goes up before the test, so that 'continue' cannot skip the increment.
        var counter = builder.StoreInTemporary(Constant.Int(from - 1), span).Load();
        EmitWhile(span, IncrementAndTest, () => lowerBody(counter));

        Expression IncrementAndTest()
        {
            var next = Folding.Map(QasmType.Int, counter, value => new Scalar(value.Integer + 1));
            builder.Emit(new Assign(span, counter.Cells, next));
            return Folding.Combine(QasmType.Bool, counter, count, IsLess);
        }
    }

    private static Scalar IsLess(Scalar a, Scalar b) => Scalar.Of(a.Integer < b.Integer);

    /// <summary>If the budget runs low, the remaining iterations become a real loop.</summary>
    private void Unroll(int count, SourceSpan span, Action<Expression> lowerBody)
    {
        var outerIterations = unrolledIterations;
        unrolledIterations *= Math.Max(2, count);

        var done = new Label();
        var next = 0;
        while (next < count && budget.AllowsUnrolling)
        {
            var position = Constant.Int(next);
            EmitIteration(done, () => lowerBody(position));
            next++;
        }

        if (next < count)
            EmitCountedLoop(Constant.Int(count), span, lowerBody, from: next);

        unrolledIterations = outerIterations;
        builder.Mark(done);
    }

    private void EmitIteration(Label done, Action lowerBody)
    {
        var labels = new LoopLabels(Continue: new Label(), Break: done);
        openLoops.Push(labels);
        scope.InBlock(lowerBody);
        openLoops.Pop();
        builder.Mark(labels.Continue);
    }
}
