using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Rounding;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// ⟦Ω⟧, the denotation of the procedures. Each is the least fixed point of its body, and
/// <c>f^n</c> is the n-th approximation to that. A call is applied in one of three ways:
/// <list type="bullet">
/// <item>A tail call becomes the next iteration of a loop around the caller's body.</item>
/// <item>An argument with no qubits is looked up in a table of earlier results. This keeps a
/// recursion that makes several calls from taking exponential time.</item>
/// <item>Any other argument goes through the body, beside the caller's other variables.</item>
/// </list>
/// </summary>
internal sealed class ProcedureMeaning
{
    /// <summary>Deeper calls are unresolved, so an endless recursion cannot fill the memory.</summary>
    private const int MaxDepth = 100_000;

    private readonly IReadOnlyDictionary<string, Procedure> procedures;
    private readonly HashSet<Call> tailCalls;
    private readonly Approximation approximation;
    private readonly Dictionary<TableKey, TableEntry> table = [];
    private readonly Dictionary<(TableKey Key, double Weight), History> entriesInProgress = [];

    private ActiveCalls activeCalls;
    private int depth;

    /// <summary>The arguments of the current body's tail calls. Null outside any procedure.</summary>
    private Mixture? tailCallArguments;

    /// <param name="tailCalls">The tail calls in the procedures' bodies.</param>
    /// <param name="activeCalls">The calls that are already under way.</param>
    public ProcedureMeaning(
        IReadOnlyDictionary<string, Procedure> procedures,
        HashSet<Call> tailCalls,
        Approximation approximation,
        ActiveCalls activeCalls
    )
    {
        this.procedures = procedures;
        this.tailCalls = tailCalls;
        this.approximation = approximation;
        this.activeCalls = activeCalls;
        Terms = new TermMeaning(approximation, this);
    }

    /// <summary>The meaning of terms that call these procedures.</summary>
    public TermMeaning Terms { get; }

    /// <summary>The paper's clause for a call: id ⊗ f.</summary>
    public Mixture ApplyCall(Call call, Mixture state)
    {
        var procedure = procedures[call.Procedure];

        // The calls of an indexed procedure must be counted, so they never become a loop.
        if (tailCallArguments is null || procedure.Index is not null || !tailCalls.Contains(call))
            return ApplyNestedCall(call, procedure, state);

        foreach (var component in state)
            tailCallArguments.Add(component.Rename(call.Source, ArgumentFor(procedure)));
        return [];
    }

    /// <summary>
    /// The variable that holds an argument until the body starts. It is named after the procedure,
    /// so that one mixture can hold the arguments of tail calls to several procedures.
    /// </summary>
    private static Variable ArgumentFor(Procedure procedure) => new(procedure.Name);

    /// <summary>At the end of a body, the output is the only variable.</summary>
    private static Summand OutputOf(Block block) => block.Variables[0].Value;

    private Mixture ApplyNestedCall(Call call, Procedure procedure, Mixture state)
    {
        Mixture result = [];
        Mixture quantumArguments = [];
        Dictionary<Block, Block> internedCallers = [];

        // The likeliest component needs the most exact table entry, which the others can reuse.
        var components = approximation.DropNegligible(state);
        foreach (var component in components.OrderByDescending(each => each.State.Trace))
        {
            var caller = component.Unbind(call.Source, out var argument);
            if (argument.QubitCount == 0)
            {
                AddTabulatedResults(call, argument, caller, result);
                continue;
            }

            internedCallers.TryAdd(caller.Block, caller.Block);
            var block = Block.OfOne(ArgumentFor(procedure), argument, internedCallers[caller.Block]);
            quantumArguments.Add(new Component(block, caller.State));
        }

        if (quantumArguments.Count == 0)
            return result;

        foreach (var (block, density) in ApplyProcedure(procedure, quantumArguments))
        {
            Component returned = new(block.Caller!, density);
            result.Add(returned.Bind(call.Target, OutputOf(block)));
        }

        return result;
    }

    /// <summary>
    /// An argument with no qubits is not entangled with anything, so the state after the call is
    /// the caller's state tensored with the procedure's output.
    /// </summary>
    private void AddTabulatedResults(Call call, Summand argument, Component caller, Mixture result)
    {
        var probability = caller.State.Trace;
        var image = LookUp(procedures[call.Procedure], argument, probability);
        approximation.Lost += image.Lost * probability;
        approximation.NoteChance(image.Lost.Total * probability);
        approximation.AddSteps(image.State.Count);

        foreach (var (block, output) in image.State)
        {
            Component returned = new(caller.Block, caller.State.Tensor(output));
            approximation.NoteChance(returned.State.Trace);
            result.Add(returned.Bind(call.Target, OutputOf(block)));
        }
    }

    /// <summary>f(argument), as exactly as a component with this probability needs it.</summary>
    private Image LookUp(Procedure procedure, Summand argument, double probability)
    {
        TableKey key = new(procedure.Name, argument, activeCalls);
        var weight = approximation.Weight * probability;
        if (table.TryGetValue(key, out var entry) && entry.IsExactEnoughFor(weight))
        {
            Replay(entry.History);
            return entry.Image;
        }

        if (!entriesInProgress.TryAdd((key, weight), HistorySoFar()))
            return new Image([], LossOfCircularCall(entriesInProgress[(key, weight)]));

        entry = ComputeEntry(procedure, argument, weight);
        entriesInProgress.Remove((key, weight));
        table[key] = entry;
        return entry.Image;
    }

    /// <summary>
    /// A call that meets itself at the same weight needs its own result for certain, unless the chance
    /// of any other path was too small to change the weight.
    /// </summary>
    private LostProbability LossOfCircularCall(History atStart)
    {
        var since = HistorySoFar() - atStart;
        if (since.Measurements > 0 && (since.RareChances > 0 || since.Rounding.HiddenChance > 0))
            return approximation.Unsettled(1);
        return new LostProbability(Diverge: 1);
    }

    private History HistorySoFar() =>
        new(approximation.Measurements, approximation.RareChances, RoundingWatch.Log);

    /// <summary>Makes a use of the table look like the call that it saves, to the tests for cycles.</summary>
    private void Replay(History history)
    {
        // Whether there were any is all that matters, and the true counts can grow exponentially.
        approximation.Measurements += Math.Sign(history.Measurements);
        approximation.RareChances += Math.Sign(history.RareChances);
        RoundingWatch.Note(history.Rounding.Capped());
    }

    /// <summary>Applies a procedure to an argument of trace 1, with its own account of losses.</summary>
    private TableEntry ComputeEntry(Procedure procedure, Summand argument, double weight)
    {
        var outerWeight = approximation.Weight;
        var outerLost = approximation.Lost;
        var historyBefore = HistorySoFar();
        approximation.Weight = weight;
        approximation.Lost = default;

        Component input = new(Block.OfOne(ArgumentFor(procedure), argument), Density.One);
        var output = ApplyProcedure(procedure, [input]);
        Image image = new(output, approximation.Lost);

        approximation.Weight = outerWeight;
        approximation.Lost = outerLost;
        return new TableEntry(image, weight, HistorySoFar() - historyBefore);
    }

    /// <summary>
    /// Let A be the paths through the body that return, and B those that end in a tail call. Then
    /// f = A + f ∘ B, and the least solution of that is the loop Σ A ∘ Bⁿ.
    /// </summary>
    private Mixture ApplyProcedure(Procedure procedure, Mixture arguments)
    {
        if (activeCalls.RemainingIndex(procedure) == 0)
        {
            approximation.Lost += new LostProbability(Abort: arguments.Trace);
            return [];
        }

        if (depth == MaxDepth)
        {
            approximation.Lost += new LostProbability(Unresolved: arguments.Trace);
            return [];
        }

        var outerCalls = activeCalls;
        var outerTailCallArguments = tailCallArguments;
        activeCalls = activeCalls.Enter(procedure);
        depth++;

        var result = approximation.Iterate(arguments, index: null, ApplyBodies);

        depth--;
        activeCalls = outerCalls;
        tailCallArguments = outerTailCallArguments;
        return result;
    }

    /// <summary>Sends each argument once through the body of the procedure that it is for.</summary>
    private (IEnumerable<Component> Returned, Mixture TailCalled) ApplyBodies(Mixture arguments)
    {
        tailCallArguments = [];
        List<Component> returned = [];
        foreach (var group in arguments.GroupBy(argument => argument.Block.Variables[0].Name))
        {
            var callee = procedures[group.Key.Name];
            var inputs = group.Select(argument => argument.Rename(group.Key, callee.Input.Variable));
            returned.AddRange(Terms.Apply(callee.Body, [.. inputs]));
        }

        return (returned, tailCallArguments);
    }

    /// <summary>The events that the tests for cycles need to know of.</summary>
    private readonly record struct History(long Measurements, long RareChances, RoundingLog Rounding)
    {
        public static History operator -(History later, History earlier) =>
            new(
                later.Measurements - earlier.Measurements,
                later.RareChances - earlier.RareChances,
                later.Rounding - earlier.Rounding
            );
    }

    private sealed record TableKey(string Procedure, Summand Argument, ActiveCalls ActiveCalls);

    /// <param name="Weight">
    /// The probability of the call that it was computed for. A likelier call drops less on the way.
    /// </param>
    private sealed record TableEntry(Image Image, double Weight, History History)
    {
        public bool IsExactEnoughFor(double weight) => Weight >= weight || Image.Lost.Unresolved == 0;
    }
}
