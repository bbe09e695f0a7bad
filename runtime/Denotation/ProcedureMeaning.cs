using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;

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
    private readonly HashSet<(TableKey Key, double Weight)> entriesInProgress = [];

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
        approximation.AddSteps(image.State.Count);

        foreach (var (block, output) in image.State)
        {
            Component returned = new(caller.Block, caller.State.Tensor(output));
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
            if (entry.HasMeasured)
                approximation.Measurements++;
            return entry.Image;
        }

        // Meeting the same call at the same weight means that it needs its own result for certain.
        if (!entriesInProgress.Add((key, weight)))
            return new Image([], new LostProbability(Diverge: 1));

        entry = ComputeEntry(procedure, argument, weight);
        entriesInProgress.Remove((key, weight));
        table[key] = entry;
        return entry.Image;
    }

    /// <summary>Applies a procedure to an argument of trace 1, with its own account of losses.</summary>
    private TableEntry ComputeEntry(Procedure procedure, Summand argument, double weight)
    {
        var outerWeight = approximation.Weight;
        var outerLost = approximation.Lost;
        var measurementsBefore = approximation.Measurements;
        approximation.Weight = weight;
        approximation.Lost = default;

        Component input = new(Block.OfOne(ArgumentFor(procedure), argument), Density.One);
        var output = ApplyProcedure(procedure, [input]);
        Image image = new(output, approximation.Lost);

        approximation.Weight = outerWeight;
        approximation.Lost = outerLost;
        var hasMeasured = approximation.Measurements > measurementsBefore;
        return new TableEntry(image, weight, hasMeasured);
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

    private sealed record TableKey(string Procedure, Summand Argument, ActiveCalls ActiveCalls);

    /// <param name="Weight">
    /// The probability of the call that it was computed for. A likelier call drops less on the way.
    /// </param>
    private sealed record TableEntry(Image Image, double Weight, bool HasMeasured)
    {
        public bool IsExactEnoughFor(double weight) => Weight >= weight || Image.Lost.Unresolved == 0;
    }
}
