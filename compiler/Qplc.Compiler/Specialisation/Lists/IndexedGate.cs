using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Lists;

/// <summary>
/// Applies a gate at a measured index as one conditional gate for each value. That takes no swap,
/// which matters on a device. It serves when all the measured indices read one counter.
/// <code>
/// l[i], l[i + 1] *= CZ    ⇒    if i == 0 { cz l0, l1 };  if i == 1 { cz l1, l2 };  ...
/// </code>
/// </summary>
internal sealed class IndexedGate(Evaluator evaluate, ListOperations lists, SpecialisationContext context)
{
    /// <param name="pending">The terms that follow the take. Those that it compiles are removed.</param>
    public StrategyResult TryCompile(TakeItems first, Stack<Term> pending, SymbolicState state)
    {
        if (first.Indices.All(variable => IndexAt(variable, state).IsKnown))
            return StrategyResult.GaveUp;

        var others = pending.TakeWhile(term => term is TakeItems);
        List<TakeItems> takes = [first, .. others.Cast<TakeItems>()];
        List<Term> statement = [first, .. pending.Take(2 * takes.Count)];
        if (!IsOneGate(statement, takes) || !HasFewCases(takes, state))
            return StrategyResult.GaveUp;

        for (var i = 1; i < statement.Count; i++)
            pending.Pop();
        return StrategyResult.Compiled(Compile(takes, statement, state));
    }

    private static PartialNat IndexAt(Variable variable, SymbolicState state) =>
        state.PathCondition.Narrow((PartialNat)state.Variables[variable]);

    private static IEnumerable<PartialNat> MeasuredIndices(List<TakeItems> takes, SymbolicState state) =>
        takes
            .SelectMany(take => take.Indices)
            .Select(variable => IndexAt(variable, state))
            .Where(index => !index.IsKnown);

    private static bool IsOneGate(List<Term> statement, List<TakeItems> takes)
    {
        var puts = statement.Skip(takes.Count + 1).OfType<PutItems>();
        var restored = puts.Select(put => put.Rest);
        return restored.ToHashSet().SetEquals(takes.Select(take => take.Rest))
            && statement[takes.Count] is Unitary;
    }

    private bool HasFewCases(List<TakeItems> takes, SymbolicState state)
    {
        // Taking from any other list may move its wires.
        var lists = takes.Select(take => state.Variables.GetValueOrDefault(take.List));
        if (!lists.All(list => list is PartialList { HasKnownLength: true }))
            return false;

        if (!takes.SelectMany(take => take.Indices).All(state.Variables.ContainsKey))
            return false;

        var indices = MeasuredIndices(takes, state).ToList();
        if (indices.DistinctBy(index => index.Value.Counter).Count() > 1)
            return false;

        var count = Math.Min(
            indices[0].Max - indices[0].Min,
            lists.Max(list => ((PartialList)list!).FrontCount)
        );
        return !context.Options.Target.HasAssignment || count < Thresholds.MaxIndexCases;
    }

    private Flow Compile(List<TakeItems> takes, List<Term> statement, SymbolicState state)
    {
        foreach (var take in takes)
        {
            if (lists.CheckIndices((PartialList)state.Variables[take.List], take.Indices, state) is null)
                return Flow.Stops;
        }

        var body = Build.Sequence(statement);
        if (MeasuredIndices(takes, state).FirstOrDefault() is not { } index)
            return evaluate(body, state);

        for (var value = index.Min; value <= index.Max; value++)
        {
            var arm = state.Fork(index.Exactly(value));
            evaluate(body, arm);
            state.EmitIf(index.Exactly(value), [.. arm.Operations]);
        }

        // A gate changes no value, so each list is as it was.
        foreach (var put in statement.OfType<PutItems>())
        {
            var matching = takes.First(take => take.Rest == put.Rest);
            state.Variables[put.List] = state.Take(matching.List);
            foreach (var variable in put.Indices)
                state.Take(variable);
        }

        return Flow.Continues;
    }
}
