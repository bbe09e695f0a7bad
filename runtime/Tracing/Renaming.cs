using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Runtime.Tracing;

/// <summary>Gives every variable of a procedure's body another name.</summary>
internal sealed class Renaming(Func<Variable, Variable> rename)
{
    /// <summary>Arms that share a term go on sharing it, or a body could grow exponentially.</summary>
    private readonly Dictionary<Term, Term> renamedTerms = new(ReferenceEqualityComparer.Instance);

    public Term Apply(Term term)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Apply, term);
        if (renamedTerms.TryGetValue(term, out var renamed))
            return renamed;

        renamed = Rebuild(term) with { Span = term.Span };
        renamedTerms[term] = renamed;
        return renamed;
    }

    private Term Rebuild(Term term) =>
        term switch
        {
            Sequence sequence => new Sequence([.. sequence.Terms.Select(Apply)]),
            Abort => term,
            NewUnit unit => new NewUnit(rename(unit.Target)),
            NewQubit qubit => new NewQubit(rename(qubit.Target)),
            Discard discard => new Discard(rename(discard.Source)),
            Copy copy => new Copy(rename(copy.Target), rename(copy.Source)),
            Measure measure => new Measure(rename(measure.Target), rename(measure.Source)),
            Unitary unitary => RebuildUnitary(unitary),
            While loop => new While(rename(loop.Guard), Apply(loop.Body), loop.Index),
            Inject inject => RebuildInject(inject),
            Case choice => RebuildCase(choice),
            Pair pair => RebuildPair(pair),
            Unpair unpair => RebuildUnpair(unpair),
            Fold fold => new Fold(rename(fold.Target), rename(fold.Source), fold.Type),
            Unfold unfold => new Unfold(rename(unfold.Target), rename(unfold.Source)),
            Call call => call with { Target = rename(call.Target), Source = rename(call.Source) },
            Move move => new Move(rename(move.Target), rename(move.Source)),
            Numeral numeral => new Numeral(rename(numeral.Target), numeral.Value),
            Repeat repeat => new Repeat(rename(repeat.Count), Apply(repeat.Body)),
            Primitive primitive => RebuildPrimitive(primitive),
            RealValue real => new RealValue(rename(real.Target), RebuildFormula(real.Formula)),
            CountedLoop loop => RebuildCountedLoop(loop),
            NewQubits qubits => new NewQubits(rename(qubits.Target), rename(qubits.Count)),
            ListLength length => new ListLength(rename(length.Target), rename(length.List)),
            CopyItem copy => RebuildCopyItem(copy),
            TakeItems take => RebuildTake(take),
            PutItems put => RebuildPut(put),
            Barrier barrier => new Barrier(RenameAll(barrier.Operands)),
            Delay delay => new Delay(RenameAll(delay.Operands), RebuildFormula(delay.Duration), delay.Unit),
            _ => throw new UnreachableException($"A procedure's body cannot hold {term.GetType()}."),
        };

    private Unitary RebuildUnitary(Unitary unitary)
    {
        var angles = unitary.Gate.Arguments.Select(RebuildFormula);
        return new Unitary(RenameAll(unitary.Qubits), unitary.Gate with { Arguments = [.. angles] });
    }

    private Inject RebuildInject(Inject inject) =>
        new(rename(inject.Target), inject.Side, rename(inject.Source), inject.Type);

    private Case RebuildCase(Case choice) =>
        new(
            rename(choice.Source),
            rename(choice.LeftVariable),
            Apply(choice.Left),
            rename(choice.RightVariable),
            Apply(choice.Right)
        );

    private Pair RebuildPair(Pair pair) => new(rename(pair.Target), rename(pair.First), rename(pair.Second));

    private Unpair RebuildUnpair(Unpair unpair) =>
        new(rename(unpair.First), rename(unpair.Second), rename(unpair.Source));

    private Primitive RebuildPrimitive(Primitive primitive) =>
        primitive with
        {
            Target = rename(primitive.Target),
            Operands = RenameAll(primitive.Operands),
        };

    private CountedLoop RebuildCountedLoop(CountedLoop loop) =>
        loop with
        {
            Counter = rename(loop.Counter),
            From = rename(loop.From),
            To = rename(loop.To),
            Body = Apply(loop.Body),
        };

    private CopyItem RebuildCopyItem(CopyItem copy) =>
        new(rename(copy.Target), rename(copy.List), rename(copy.Index));

    private TakeItems RebuildTake(TakeItems take) =>
        take with
        {
            Items = RenameAll(take.Items),
            Rest = rename(take.Rest),
            List = rename(take.List),
            Indices = RenameAll(take.Indices),
        };

    private PutItems RebuildPut(PutItems put) =>
        put with
        {
            List = rename(put.List),
            Items = RenameAll(put.Items),
            Rest = rename(put.Rest),
            Indices = RenameAll(put.Indices),
        };

    private ImmutableArray<Variable> RenameAll(ImmutableArray<Variable> variables) =>
        [.. variables.Select(rename)];

    private Formula RebuildFormula(Formula formula)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(RebuildFormula, formula);

        return formula switch
        {
            ConstantFormula or ParameterFormula => formula,
            VariableFormula read => new VariableFormula(rename(read.Variable)),
            UnaryFormula unary => unary with { Operand = RebuildFormula(unary.Operand) },
            BinaryFormula binary => binary with
            {
                Left = RebuildFormula(binary.Left),
                Right = RebuildFormula(binary.Right),
            },
            _ => throw new UnreachableException(),
        };
    }
}
