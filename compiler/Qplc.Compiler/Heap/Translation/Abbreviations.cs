using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;
using static Qplc.Compiler.CoreTerms.Build;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>Spells out the core's loops, and its other abbreviations, in simpler terms.</summary>
internal sealed class Abbreviations(Temporaries temporaries)
{
    /// <summary>The count is consumed by the loop, as it is in the core.</summary>
    public static Sequence Repeat(Repeat loop) => CountDown(loop.Count, loop.Body, loop);

    /// <summary>
    /// <c>while^n</c> aborts at its test number n + 1, which is where a subtraction from n does.
    /// </summary>
    public Term While(While loop)
    {
        if (loop.Index is not { } index)
            return Looping(loop.Body);

        var tests = temporaries.Next();
        var one = temporaries.Next();
        var countTest = Sequence(
            new Numeral(one, 1),
            new Primitive(tests, PrimitiveOperator.Subtract, [tests, one], QplType.Nat)
        );
        var cycle = Looping(Sequence(loop.Body, countTest));
        return Sequence(new Numeral(tests, index), countTest, cycle, new Discard(tests));

        Cycle Looping(Term body)
        {
            var iteration = Sequence(body, new Continue());
            return new(loop.Guard, iteration) { Span = loop.Span };
        }
    }

    public Sequence For(CountedLoop loop)
    {
        var from = temporaries.Next();
        var to = temporaries.Next();
        var remaining = temporaries.Next();
        LoopCounter count = new(loop.Counter, from, to, remaining, loop.IsReversed);
        return Sequence(
            new Move(from, loop.From),
            new Move(to, loop.To),
            new TripCount(remaining, from, to),
            CountDown(remaining, Sequence(count, loop.Body, new Discard(loop.Counter)), loop),
            new Discard(from),
            new Discard(to)
        );
    }

    public Sequence NewQubits(NewQubits qubits)
    {
        var type = QplType.ListOf(QplType.Qubit);
        var sum = (SumType)type.Unfold();
        var list = temporaries.Next();
        var qubit = temporaries.Next();
        var prepend = Sequence(new NewQubit(qubit), new Pair(list, qubit, list), Construct(Side.Right));
        return Sequence(
            new NewUnit(list),
            Construct(Side.Left),
            CountDown(qubits.Count, prepend, qubits),
            new Move(qubits.Target, list)
        );

        Term Construct(Side side)
        {
            Inject inject = new(list, side, list, sum);
            return Sequence(inject, new Fold(list, list, type));
        }
    }

    public Sequence CopyItem(CopyItem copy)
    {
        var item = temporaries.Next();
        var rest = temporaries.Next();
        var duplicate = temporaries.Next();
        return Sequence(
            new TakeItems([item], rest, copy.List, [copy.Index]),
            new Copy(duplicate, item),
            new PutItems(copy.List, [item], rest, [copy.Index]),
            new Move(copy.Target, duplicate)
        );
    }

    /// <summary>A <c>fold</c> of a sum whose side the term before it does not give.</summary>
    public Case FoldEitherSide(Fold fold, SumType sum)
    {
        var content = temporaries.Next();
        return new Case(fold.Source, content, Arm(Side.Left), content, Arm(Side.Right));

        Term Arm(Side side) =>
            Sequence(new Inject(content, side, content, sum), fold with { Source = content });
    }

    /// <summary>An <c>unfold</c> to a sum that no <c>case</c> follows.</summary>
    public Sequence UnfoldEitherSide(Unfold unfold, SumType sum)
    {
        var content = temporaries.Next();
        Case rebuild = new(content, content, Arm(Side.Left), content, Arm(Side.Right));
        return Sequence(unfold with { Target = content }, rebuild);

        Term Arm(Side side) => new Inject(unfold.Target, side, content, sum);
    }

    public Sequence Successor(Variable target, Variable source)
    {
        var one = temporaries.Next();
        Primitive add = new(target, PrimitiveOperator.Add, [source, one], QplType.Nat);
        return Sequence(new Numeral(one, 1), add);
    }

    private static Sequence CountDown(Variable count, Term body, Term origin)
    {
        var iteration = Sequence(new Predecessor(count, count), body, new Continue());
        Cycle cycle = new(count, iteration) { IsCounted = true, Span = origin.Span };
        return Sequence(cycle, new Discard(count));
    }
}
