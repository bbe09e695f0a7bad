using System.Numerics;
using Qplc.Language.Support;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Symbolic;

/// <summary>
/// Evaluates a file's expressions on symbolic words. An operation with no circuit is tried on each
/// value that its operands can have, with the same function that the simulator calls, so it gives
/// the same values and the same faults.
/// </summary>
internal sealed class ExpressionEvaluator
{
    private readonly Arithmetic arithmetic;
    private readonly IntegerCircuits circuits;

    public ExpressionEvaluator(BitLogic logic)
    {
        arithmetic = new(logic);
        circuits = new(arithmetic);
    }

    /// <summary>The value means nothing outside the guard.</summary>
    public Word Evaluate(Expression expression, FileFrame frame, Guard guard) =>
        expression switch
        {
            Constant constant => WordEncoding.Encode(constant.Type, constant.Value),
            _ when DeepStack.IsLow => EvaluateOnFreshStack(expression, frame, guard),
            Load load => Load(load, frame, guard),
            Unary unary => Apply(unary, Evaluate(unary.Operand, frame, guard), guard),
            Binary binary => Apply(binary, frame, guard),
            ShortCircuit both => ShortCircuit(both, frame, guard),
            _ => throw new DeclinedException("it has an expression of an unknown kind"),
        };

    public Bit Holds(Expression condition, FileFrame frame, Guard guard) =>
        !arithmetic.IsZero(Evaluate(condition, frame, guard));

    public Word Read(Address address, FileFrame frame, Guard guard)
    {
        if (address is FixedAddress known)
            return frame.Read(known.Cell, guard);
        return AtEachCell(address, frame, guard, frame.Read);
    }

    /// <summary>Calls a function for each cell that an address can name, with the runs where it does.</summary>
    public Word AtEachCell(Address address, FileFrame frame, Guard guard, Func<int, Guard, Word> function)
    {
        if (address is not IndexedAddress indexed)
            return function(((FixedAddress)address).Cell, guard);

        return arithmetic.Map(Evaluate(indexed.Index, frame, guard), guard, AtCandidate);

        Word AtCandidate(BigInteger index, Guard runs) =>
            AtEachCell(indexed.Candidates[(int)index], frame, runs, function);
    }

    // A method of its own, so that Evaluate allocates no closure.
    private Word EvaluateOnFreshStack(Expression expression, FileFrame frame, Guard guard) =>
        DeepStack.Continue(() => Evaluate(expression, frame, guard));

    private Word Load(Load load, FileFrame frame, Guard guard)
    {
        var cells = Array.ConvertAll(load.Cells, address => Read(address, frame, guard));
        return WordEncoding.Join(load.Type, cells);
    }

    private Word Apply(Unary unary, Word operand, Guard guard)
    {
        if (!operand.IsKnown && circuits.Apply(unary, operand, guard) is { } computed)
            return computed;
        return arithmetic.Map(operand, guard, Compute);

        Word Compute(BigInteger value, Guard runs) =>
            WordEncoding.Encode(unary.Type, unary.Apply(WordEncoding.Decode(unary.Operand.Type, value)));
    }

    private Word Apply(Binary binary, FileFrame frame, Guard guard)
    {
        var left = Evaluate(binary.Left, frame, guard);
        var right = Evaluate(binary.Right, frame, guard);
        var areKnown = left.IsKnown && right.IsKnown;
        if (!areKnown && circuits.Apply(binary, left, right, guard) is { } computed)
            return computed;
        return arithmetic.Map(left, guard, WithLeft);

        Word WithLeft(BigInteger a, Guard runs)
        {
            return arithmetic.Map(right, runs, (b, _) => Compute(a, b));
        }

        Word Compute(BigInteger a, BigInteger b)
        {
            var first = WordEncoding.Decode(binary.Left.Type, a);
            var second = WordEncoding.Decode(binary.Right.Type, b);
            return WordEncoding.Encode(binary.Type, binary.Apply(first, second));
        }
    }

    private Word ShortCircuit(ShortCircuit both, FileFrame frame, Guard guard)
    {
        var decided = Word.Of(Bit.Of(both.DecidingValue));
        var goesOn = guard.Within(Holds(both.Left, frame, guard).NegatedIf(both.DecidingValue));
        if (goesOn.IsFalse)
            return decided;
        return arithmetic.Select(goesOn, Evaluate(both.Right, frame, guard.Where(goesOn)), decided);
    }
}
