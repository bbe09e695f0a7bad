using System.Diagnostics;
using Qplc.Language.Support;
using Context = System.Collections.Immutable.ImmutableDictionary<Qplc.Language.Core.Variable, Qplc.Language.Core.QplType>;

namespace Qplc.Language.Core;

/// <summary>Checks elaborated terms again, by the paper's formation rules alone. A failure is a fault in the elaborator.</summary>
internal sealed class CoreChecker(CoreProgram program)
{
    public void Check()
    {
        foreach (var (_, _, input, output, body, _, _) in program.Procedures.Values) // (proc)
            Same(After(body, Context.Empty.Add(input.Variable, input.Type)), Context.Empty.Add(output.Variable, output.Type));
        Same(After(program.Main, []), program.Results.ToImmutableDictionary(result => result.Variable, result => result.Type));
    }

    private static Context Require(bool holds, Context context) =>
        holds ? context : throw new InvalidOperationException("The elaborated program is not well typed.");

    private static Context? Same(Context? a, Context? b) =>
        a is null || b is null ? a ?? b : Require(a == b || (a.Count == b.Count && a.All(b.Contains)), a);

    private static Context Use(Context context, Variable variable, QplType? type = null) =>
        Require(context.TryGetValue(variable, out var found) && found == (type ?? found), context.Remove(variable));

    private static Context Bind(Context context, Variable variable, QplType type) =>
        Require(!context.ContainsKey(variable), context).Add(variable, type);

    /// <summary>Σ in ⟨Γ⟩ M ⟨Σ⟩, or null after the term 0, which fits any.</summary>
    private Context? After(Term term, Context at) =>
        DeepStack.IsLow
            ? DeepStack.Continue(After, term, at)
            : term switch
            {
                Sequence sequence => sequence.Terms.Aggregate((Context?)at, (context, next) =>
                    context is null ? null : After(next, context)
                ), // (seq)
                Abort => null,
                NewUnit unit => Bind(at, unit.Target, QplType.Unit), // (unit)
                NewQubit qubit => Bind(at, qubit.Target, QplType.Qubit), // (qbit)
                Discard discard => Use(at, discard.Source), // (discard)
                Copy copy => Bind(Require(at[copy.Source].IsClassical(), at), copy.Target, at[copy.Source]), // (copy)
                Measure measure => Bind(Use(at, measure.Source, QplType.Qubit), measure.Target, QplType.Bit), // (measure)
                Unitary gate => Require(
                    gate.Qubits.Aggregate(at, (rest, q) => Use(rest, q, QplType.Qubit)).Count == at.Count - gate.Gate.Arity,
                    at
                ), // (unitary)
                While loop => Same(Require(at[loop.Guard] == QplType.Bit, at), After(loop.Body, at)), // (while)
                Inject { Side: Side.Left } left => Bind(Use(at, left.Source, left.Type.Left), left.Target, left.Type), // (left)
                Inject right => Bind(Use(at, right.Source, right.Type.Right), right.Target, right.Type), // (right)
                Case choice when at[choice.Source] is SumType sum => Same( // (case)
                    After(choice.Left, Bind(Use(at, choice.Source), choice.LeftVariable, sum.Left)),
                    After(choice.Right, Bind(Use(at, choice.Source), choice.RightVariable, sum.Right))
                ),
                Pair pair => Bind(Use(Use(at, pair.First), pair.Second), pair.Target, new ProductType(at[pair.First], at[pair.Second])), // (pair)
                Unpair split when at[split.Source] is ProductType type => // (unpair)
                Bind(Bind(Use(at, split.Source), split.First, type.First), split.Second, type.Second),
                Fold { Type: InductiveType type } fold => Bind(Use(at, fold.Source, type.Unfold()), fold.Target, type), // (fold)
                Unfold unfold when at[unfold.Source] is InductiveType type => Bind(Use(at, unfold.Source), unfold.Target, type.Unfold()), // (unfold)
                Call call when program.Procedures[call.Procedure] is var callee => // (call)
                Bind(
                    Use(at, call.Source, callee.Input.Type.Instantiate(call.TypeArguments)),
                    call.Target,
                    callee.Output.Type.Instantiate(call.TypeArguments)
                ),
                InputQubit input => Bind(at, input.Target, QplType.Qubit),
                Move move => Bind(Use(at, move.Source), move.Target, at[move.Source]),
                Numeral numeral => Bind(at, numeral.Target, QplType.Nat),
                Repeat repeat when Use(at, repeat.Count, QplType.Nat) is var rest => Same(rest, After(repeat.Body, rest)),
                _ => throw new UnreachableException("The elaborated program is not well typed."),
            };
}
