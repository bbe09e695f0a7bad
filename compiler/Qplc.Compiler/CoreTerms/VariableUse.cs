using Qplc.Language.Core;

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
            Sequence or While or Unitary or Abort or Impossible => new([], []),
            _ => throw new UnreachableException($"Unknown term {term.GetType().Name}."),
        };
}
