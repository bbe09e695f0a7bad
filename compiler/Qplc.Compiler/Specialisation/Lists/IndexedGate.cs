using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Lists;

/// <summary>
/// Applies a gate at measured indices without moving any item. If they read one counter with few
/// values, the gate is evaluated for each value. Otherwise, in lists of plain qubits, it is
/// evaluated once, on operands that the indices choose.
/// <code>
/// l[i], l[i + 1] *= CZ    ⇒    if i == 0 { cz l0, l1 };  if i == 1 { cz l1, l2 };  ...
/// l[i], l[j] *= CZ        ⇒    cz [l0, l1, ..][i], [l0, l1, ..][j]
/// </code>
/// </summary>
internal sealed class IndexedGate(Evaluator evaluate, ListOperations lists, SpecialisationContext context)
{
    /// <param name="pending">The terms that follow the take. Those that it compiles are removed.</param>
    public StrategyResult TryCompile(TakeItems first, TermStack pending, SymbolicState state)
    {
        if (first.Indices.All(variable => IndexAt(variable, state).IsKnown))
            return StrategyResult.GaveUp;

        var others = pending.TakeWhile(term => term is TakeItems);
        List<TakeItems> takes = [first, .. others.Cast<TakeItems>()];
        List<Term> statement = [first, .. pending.Take(2 * takes.Count)];
        if (!IsOneGate(statement, takes) || !HasOperands(takes, state))
            return StrategyResult.GaveUp;

        var isByCases = HasFewCases(takes, state);
        if (!isByCases && !CanChooseQubits(takes, state))
            return StrategyResult.GaveUp;

        for (var i = 1; i < statement.Count; i++)
            pending.Pop();
        return StrategyResult.Compiled(Compile(takes, statement, isByCases, state));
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

    /// <summary>They are not there yet if one take is from the item of another.</summary>
    private static bool HasOperands(List<TakeItems> takes, SymbolicState state) =>
        takes.SelectMany(take => take.Indices.Add(take.List)).All(state.Variables.ContainsKey);

    private static PartialList ListOf(TakeItems take, SymbolicState state) =>
        (PartialList)state.Variables[take.List];

    /// <summary>Every item that the list may have, with the head first.</summary>
    private static List<PartialValue> ItemsOf(TakeItems take, SymbolicState state)
    {
        var (front, back) = ListOf(take, state).Split();
        return [.. front, .. back.Slots];
    }

    private bool HasFewCases(List<TakeItems> takes, SymbolicState state)
    {
        // Taking from any other list may release its vacant wires.
        if (!takes.TrueForAll(take => ListOf(take, state).HasKnownLength))
            return false;

        var indices = MeasuredIndices(takes, state).ToList();
        if (indices.DistinctBy(index => index.Value.Counter).Count() > 1)
            return false;

        var longest = takes.Max(take => ListOf(take, state).FrontCount);
        var count = Math.Min(indices[0].Max - indices[0].Min, longest);
        return !context.Options.Target.HasAssignment || count < Thresholds.MaxIndexCases;
    }

    private bool CanChooseQubits(List<TakeItems> takes, SymbolicState state)
    {
        if (!takes.SelectMany(take => ItemsOf(take, state)).All(item => item is PartialQubit))
            return false;

        var longest = takes.Max(take => ListOf(take, state).LengthRange.Max);
        var counters = MeasuredIndices(takes, state).DistinctBy(index => index.Value.Counter);
        var combinations = Math.Pow(longest, counters.Count());
        return context.Options.Target.HasAssignment || combinations <= Thresholds.MaxIndexCombinations;
    }

    private Flow Compile(List<TakeItems> takes, List<Term> statement, bool isByCases, SymbolicState state)
    {
        Dictionary<Variable, QubitChoice> choices = [];
        foreach (var take in takes)
        {
            if (lists.CheckIndices(ListOf(take, state), take.Indices, state) is not { } indices)
                return Flow.Stops;
            if (!isByCases)
                AddChoices(take, indices, choices, state);
        }

        var body = Build.Sequence(statement);
        if (MeasuredIndices(takes, state).FirstOrDefault() is not { } index)
            return evaluate(body, state);

        if (isByCases)
            EmitByCases(body, index, state);
        else
            EmitOnChoices(statement[takes.Count], choices, state);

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

    private void AddChoices(
        TakeItems take,
        PartialNat[] indices,
        Dictionary<Variable, QubitChoice> choices,
        SymbolicState state
    )
    {
        var items = ItemsOf(take, state);
        context.ConsumeFuel(items.Count / Thresholds.ItemsPerFuel);
        foreach (var (item, index) in take.Items.Zip(indices))
        {
            var candidates = items[(int)index.Min..((int)index.Max + 1)];
            var wires = candidates.SelectMany(qubit => qubit.Wires());
            choices[item] = new QubitChoice([.. wires], index.Plus(-index.Min).Value);
        }
    }

    private void EmitByCases(Term body, PartialNat index, SymbolicState state)
    {
        for (var value = index.Min; value <= index.Max; value++)
        {
            var arm = state.Fork(index.Exactly(value));
            evaluate(body, arm);
            state.EmitIf(index.Exactly(value), [.. arm.Operations]);
        }
    }

    /// <summary>Evaluates the gate on wires that stand for the choices, and then puts those in.</summary>
    private void EmitOnChoices(Term gate, Dictionary<Variable, QubitChoice> choices, SymbolicState state)
    {
        var trial = state.StartTrial();
        Dictionary<Wire, QubitChoice> standIns = [];
        foreach (var (item, choice) in choices)
        {
            var standIn = context.Names.NewWire();
            standIns[standIn] = choice;
            trial.Variables[item] = new PartialQubit(standIn);
        }

        evaluate(gate, trial);
        var block = trial.Operations.ToImmutableArray().Map(OnChoices);
        if (!context.Options.Target.HasAssignment)
            block = IndexCases.Expand(block);
        state.Operations.AddRange(block);

        Operation OnChoices(Operation operation)
        {
            if (operation is not Apply)
                return operation;
            return Indexed
                .Of(operation, wire => standIns.GetValueOrDefault(wire) ?? QubitChoice.Of(wire))
                .Simplified();
        }
    }
}
