using Qplc.Language.Core;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Compiler.CoreTerms;

/// <summary>
/// What a term consumes and then binds by itself, leaving aside the blocks inside it.
/// </summary>
internal readonly record struct VariableUse(Variable[] Consumed, Variable[] Bound)
{
    public static VariableUse Of(Term term) =>
        term switch
        {
            NewUnit unit => new([], [unit.Target]),
            NewQubit qubit => new([], [qubit.Target]),
            InputQubit input => new([], [input.Target]),
            Numeral numeral => new([], [numeral.Target]),
            Copy copy => new([], [copy.Target]),
            Discard discard => new([discard.Source], []),
            Repeat repeat => new([repeat.Count], []),
            Case choice => new([choice.Source], [choice.LeftVariable, choice.RightVariable]),
            Measure measure => new([measure.Source], [measure.Target]),
            Inject inject => new([inject.Source], [inject.Target]),
            Pair pair => new([pair.First, pair.Second], [pair.Target]),
            Unpair unpair => new([unpair.Source], [unpair.First, unpair.Second]),
            Fold fold => new([fold.Source], [fold.Target]),
            Unfold unfold => new([unfold.Source], [unfold.Target]),
            Call call => new([call.Source], [call.Target]),
            Move move => new([move.Source], [move.Target]),
            Primitive primitive => new([.. primitive.Operands], [primitive.Target]),
            RealValue real => new([], [real.Target]),
            InputReal input => new([], [input.Target]),
            CountedLoop loop => new([loop.From, loop.To], []),
            NewQubits qubits => new([qubits.Count], [qubits.Target]),
            ListLength length => new([], [length.Target]),
            CopyItem copy => new([copy.Index], [copy.Target]),
            TakeItems take => new([take.List], [take.Rest, .. take.Items]),
            PutItems put => new([put.Rest, .. put.Items, .. put.Indices], [put.List]),
            Sequence or While or Unitary or Barrier or Delay or Abort or Impossible => new([], []),
            _ => throw new UnreachableException($"Unknown term {term.GetType().Name}."),
        };
}
