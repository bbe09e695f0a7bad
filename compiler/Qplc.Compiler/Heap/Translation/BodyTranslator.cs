using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Language.Core;
using Qplc.Language.Text;
using Barrier = Qplc.Language.Core.Barrier;
using Types = System.Collections.Immutable.ImmutableDictionary<
    Qplc.Language.Core.Variable,
    Qplc.Language.Core.QplType
>;

namespace Qplc.Compiler.Heap.Translation;

/// <summary>
/// Translates one body, and follows the type of each variable to do so. A <c>fold</c> is fused with
/// the injection before it, and an <c>unfold</c> with the <c>case</c> after it.
/// <code>
/// u = unfold l; case u of left x -> M | right y -> N
///   ⇒    test l { discard l; new unit x; M } { y = open l; N }
/// </code>
/// Each term that it gives is a new object with a span, so that facts can be kept about it.
/// </summary>
internal sealed class BodyTranslator(TranslationContext context, IEnumerable<Call> tailCalls)
{
    private readonly HashSet<Term> tailCalls = new(tailCalls, ReferenceEqualityComparer.Instance);

    /// <summary>Each variable that has been bound so far, in order and with repetitions.</summary>
    private readonly List<Variable> bound = [];

    /// <summary>Holds the latest type of each variable, whether or not it is still live.</summary>
    private Types types = Types.Empty;

    private Types? typesAtBreak;
    private SourceSpan span;
    private int depth;

    /// <summary>The callee of each call in the body.</summary>
    public List<HeapProcedure> Callees { get; } = [];

    /// <summary>How many of its terms give code, as opposed to renaming values.</summary>
    public long Weight { get; private set; }

    public Sequence Translate(Term body, TypedVariable? input = null)
    {
        if (input is not null)
            Bind(input.Variable, input.Type);
        return TranslateBlock(body).Block;
    }

    private static bool IsDirectlyComparable(QplType type) =>
        type == QplType.Nat || type == QplType.Bit || type is RealType;

    private (Sequence Block, bool Continues) TranslateBlock(Term block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(TranslateBlock, block);

        depth++;
        if (depth > Thresholds.MaxHeapNesting)
            throw new UnsuitableException("the program nests too deeply");

        List<Term> output = [];
        Stack<Term> pending = [];
        Push(block, pending);
        var continues = true;
        while (continues && pending.TryPop(out var term))
        {
            context.CountTerm();
            if (term.Span.Source is not null)
                span = term.Span;

            if (Expand(term, pending) is { } simpler)
            {
                Push(simpler, pending);
                continue;
            }

            var at = span;
            output.Add(TranslateStep(term, out continues) with { Span = at });
        }

        depth--;
        return (new Sequence([.. output]), continues);
    }

    /// <summary>Opens every sequence, so that the top of the stack is always the next step.</summary>
    private static void Push(Term block, Stack<Term> pending)
    {
        foreach (var step in Enumerable.Reverse(block.Flatten()))
            pending.Push(step);
    }

    /// <summary>The same in simpler terms, or null if the machine has this one. It may take the next too.</summary>
    private Term? Expand(Term term, Stack<Term> pending)
    {
        var spelling = context.Abbreviations;
        pending.TryPeek(out var next);
        switch (term)
        {
            case While loop:
                return spelling.While(loop);
            case Repeat loop:
                return Abbreviations.Repeat(loop);
            case CountedLoop loop:
                return spelling.For(loop);
            case NewQubits qubits:
                return spelling.NewQubits(qubits);
            case CopyItem copy:
                return spelling.CopyItem(copy);
            case Discard discard when NeedsDropping(types[discard.Source]):
                return context.Deep.Drop(discard.Source, types[discard.Source]);
            case Copy copy when ShapeOf(copy.Source).HasPointers:
                return context.Deep.Copy(copy.Target, copy.Source, types[copy.Source]);
            case Primitive { Operands: [var a, var b] } test when !IsDirectlyComparable(test.OperandType):
                return context.Deep.Compare(test.Target, a, b, test.OperandType);
            case Inject inject when next is Fold fold && fold.Source == inject.Target && IsTested(fold.Type):
                pending.Pop();
                return Construct(inject, fold);
            case Fold fold when IsTested(fold.Type):
                return spelling.FoldEitherSide(fold, SumOf(fold.Type));
            case Unfold unfold when IsTested(types[unfold.Source]):
                if (next is not Case arms || arms.Source != unfold.Target)
                    return spelling.UnfoldEitherSide(unfold, SumOf(types[unfold.Source]));
                pending.Pop();
                return Deconstruct(unfold.Source, arms);
            case Case choice:
                return TestSum(choice);
            default:
                return null;
        }
    }

    private static SumType SumOf(QplType type) => (SumType)((InductiveType)type).Unfold();

    private static Test TestSum(Case choice)
    {
        Unwrap left = new(choice.LeftVariable, Side.Left, choice.Source);
        Unwrap right = new(choice.RightVariable, Side.Right, choice.Source);
        var whenClear = Build.Sequence(left, choice.Left);
        return new(choice.Source, whenClear, Build.Sequence(right, choice.Right));
    }

    private Shape ShapeOf(Variable variable) => context.Shapes.Of(types[variable]);

    private bool NeedsDropping(QplType type) => type is not QubitType && context.Shapes.Of(type).OwnsAnything;

    /// <summary>Whether a value of the type shows its side by being zero or null, and has no tag.</summary>
    private bool IsTested(QplType type) =>
        type == QplType.Nat || context.Shapes.CellTypeOf(type) is { NullSide: not null };

    private Term Construct(Inject inject, Fold fold)
    {
        Discard dropUnit = new(inject.Source);
        if (context.Shapes.CellTypeOf(fold.Type) is { } cell)
        {
            if (inject.Side == cell.NullSide)
                return Build.Sequence(dropUnit, new NullPointer(fold.Target, cell));
            return new NewCell(fold.Target, inject.Source, cell);
        }

        if (inject.Side == Side.Left)
            return Build.Sequence(dropUnit, new Numeral(fold.Target, 0));
        return context.Abbreviations.Successor(fold.Target, inject.Source);
    }

    private Test Deconstruct(Variable source, Case choice)
    {
        var cell = context.Shapes.CellTypeOf(types[source]);
        var absent = (Content: choice.LeftVariable, Arm: choice.Left);
        var present = (Content: choice.RightVariable, Arm: choice.Right);
        if (cell?.NullSide == Side.Right)
            (absent, present) = (present, absent);

        Term open = new OpenCell(present.Content, source);
        if (cell is null)
            open = new Predecessor(present.Content, source);
        var whenClear = Build.Sequence(new Forget(source), new NewUnit(absent.Content), absent.Arm);
        return new Test(source, whenClear, Build.Sequence(open, present.Arm));
    }

    private Term TranslateStep(Term term, out bool continues)
    {
        continues = term is not (Abort or Continue or Break);
        if (term is not (Move or Pair or Unpair or NewUnit or Inject or Unwrap or Discard or Copy or Numeral))
            Weight++;

        switch (term)
        {
            case Test test:
                return TranslateTest(test, out continues);
            case Cycle cycle:
                return TranslateCycle(cycle, out continues);
            case Break:
                typesAtBreak = types;
                return term;
            case Forget forget:
                return new Discard(forget.Source);
            case Inject inject:
                Bind(inject.Target, inject.Type);
                return new Wrap(inject.Target, inject.Side, inject.Source, (SumShape)ShapeOf(inject.Target));
            case Fold fold:
                return TranslateFold(fold);
            case Unfold unfold:
                return TranslateUnfold(unfold);
            case Call call:
                var callee = context.ProcedureOf(call.Procedure);
                Callees.Add(callee);
                Bind(call.Target, callee.Source.Output.Type);
                return new Invocation(call.Target, callee, call.Source, tailCalls.Contains(call));
            default:
                BindTargets(term);
                return term;
        }
    }

    private Test TranslateTest(Test test, out bool continues)
    {
        var before = types;
        var whenClear = TranslateBlock(test.WhenClear);
        var afterClear = types;
        types = before;
        var whenSet = TranslateBlock(test.WhenSet);
        if (!whenSet.Continues)
            types = afterClear;

        continues = whenClear.Continues || whenSet.Continues;
        return new Test(test.Subject, whenClear.Block, whenSet.Block);
    }

    private Cycle TranslateCycle(Cycle cycle, out bool continues)
    {
        var before = types;
        var outerBreak = typesAtBreak;
        var boundBefore = bound.Count;
        typesAtBreak = null;
        var body = TranslateBlock(cycle.Body).Block;

        continues = cycle.Guard is not null || typesAtBreak is not null;
        types = typesAtBreak ?? before;
        typesAtBreak = outerBreak;
        return cycle with { Body = body, Changed = [.. bound.Skip(boundBefore)] };
    }

    private Term TranslateFold(Fold fold)
    {
        Bind(fold.Target, fold.Type);
        if (context.Shapes.CellTypeOf(fold.Type) is { } cell)
            return new NewCell(fold.Target, fold.Source, cell);
        return new Move(fold.Target, fold.Source);
    }

    private Term TranslateUnfold(Unfold unfold)
    {
        var type = (InductiveType)types[unfold.Source];
        Bind(unfold.Target, type.Unfold());
        if (context.Shapes.CellTypeOf(type) is null)
            return new Move(unfold.Target, unfold.Source);
        return new OpenCell(unfold.Target, unfold.Source);
    }

    private void Bind(Variable variable, QplType type)
    {
        types = types.SetItem(variable, type);
        bound.Add(variable);
    }

    private void BindTargets(Term term)
    {
        switch (term)
        {
            case Unpair unpair:
                var pair = (ProductType)types[unpair.Source];
                Bind(unpair.First, pair.First);
                Bind(unpair.Second, pair.Second);
                break;
            case TakeItems take:
                var list = types[take.List];
                Bind(take.Rest, list);
                foreach (var item in take.Items)
                    Bind(item, list.ListItem!);
                break;
            case Numeral numeral:
                context.LargestNumeral = Math.Max(context.LargestNumeral, numeral.Value);
                Bind(numeral.Target, QplType.Nat);
                break;
            case Discard or Unitary or Barrier or Delay or Abort or Continue:
                break;
            default:
                var (target, type) = TargetOf(term);
                Bind(target, type);
                break;
        }
    }

    private (Variable Target, QplType Type) TargetOf(Term term) =>
        term switch
        {
            Move move => (move.Target, types[move.Source]),
            Copy copy => (copy.Target, types[copy.Source]),
            NewUnit unit => (unit.Target, QplType.Unit),
            Pair pair => (pair.Target, new ProductType(types[pair.First], types[pair.Second])),
            Unwrap unwrap => (unwrap.Target, ((SumType)types[unwrap.Source]).Summand(unwrap.Side)),
            NewQubit qubit => (qubit.Target, QplType.Qubit),
            InputQubit input => (input.Target, QplType.Qubit),
            Measure measure => (measure.Target, QplType.Bit),
            Primitive primitive => (primitive.Target, primitive.ResultType),
            Predecessor predecessor => (predecessor.Target, QplType.Nat),
            TripCount count => (count.Target, QplType.Nat),
            LoopCounter counter => (counter.Target, QplType.Nat),
            ListLength length => (length.Target, QplType.Nat),
            RealValue real => (real.Target, QplType.Real),
            InputReal input => (input.Target, QplType.Real),
            NullPointer pointer => (pointer.Target, pointer.Type.Type),
            NewCell cell => (cell.Target, cell.Type.Type),
            OpenCell cell => (cell.Target, ((HeapType)ShapeOf(cell.Source)).ContentType),
            PutItems put => (put.List, types[put.Rest]),
            _ => throw new UnreachableException($"Unknown term {term.GetType().Name}."),
        };

    /// <summary>Discards a number that is zero or a pointer that is null, which owns nothing.</summary>
    private sealed record Forget(Variable Source) : Term;
}
