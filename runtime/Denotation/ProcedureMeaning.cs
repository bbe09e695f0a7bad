using Qplc.Language.Core;

namespace Qplc.Runtime.Denotation;

/// <summary>⟦Ω⟧: each procedure as the least fixed point of its body, or for <c>f^n</c> as the n-th member of that chain.</summary>
internal sealed class ProcedureMeaning
{
    /// <summary>Deeper calls are ⊥, which keeps an endless recursion from filling the memory.</summary>
    private const int Deepest = 100_000;

    private readonly IReadOnlyDictionary<string, Procedure> store;
    private readonly Approximation approximation;
    private readonly HashSet<Call> tailCalls;

    /// <summary>The images of summands without qubits, which spare a recursion with several calls from exponential work.</summary>
    private readonly Dictionary<Application, (double Importance, Image Image, bool HasMeasured)> table = [];
    private readonly HashSet<(Application, double Importance)> unfinished = [];

    private ImmutableSortedDictionary<string, long> active;
    private Mixture? deferred;
    private int depth;

    /// <param name="store">The paper's Ω.</param>
    /// <param name="tailCalls">Those of the store's bodies.</param>
    /// <param name="approximation">How far to go.</param>
    /// <param name="active">The calls of indexed procedures that are already under way.</param>
    public ProcedureMeaning(
        IReadOnlyDictionary<string, Procedure> store,
        HashSet<Call> tailCalls,
        Approximation approximation,
        ImmutableSortedDictionary<string, long> active
    )
    {
        (this.store, this.tailCalls, this.approximation, this.active) = (
            store,
            tailCalls,
            approximation,
            active
        );
        Terms = new(approximation, this);
    }

    public TermMeaning Terms { get; }

    /// <summary>id ⊗ f.</summary>
    public Mixture Call(Call call, Mixture state)
    {
        // A tail call is left to the loop in Unroll. The variable's name says which procedure the argument is for.
        var (procedure, argument) = (store[call.Procedure], new Variable(call.Procedure));
        if (deferred is not null && procedure.Index is null && tailCalls.Contains(call))
        {
            foreach (var part in state)
                deferred.Add(part.Relabel(call.Source, argument, same => same));
            return [];
        }

        Mixture result = [];
        Mixture quantum = [];
        Dictionary<Block, Block> callers = [];
        foreach (var part in approximation.Significant(state).OrderByDescending(part => part.State.Trace))
        {
            var (caller, density) = part.Take(call.Source, out var value);
            callers.TryAdd(caller, caller);
            if (value.Qubits > 0)
            {
                quantum.Add(new(new([(argument, value)], callers[caller]), density));
                continue;
            }

            var image = Tabulated(procedure, value, density.Trace);
            approximation.Shortfall += image.Shortfall * density.Trace;
            approximation.Steps += image.State.Count;
            foreach (var (block, output) in image.State)
                result.Add(
                    new Component(caller, density.Tensor(output)).Put(call.Target, block.Variables[0].Value)
                );
        }

        foreach (var (block, density) in quantum.Count == 0 ? [] : Unroll(procedure, quantum))
            result.Add(new Component(block.Caller!, density).Put(call.Target, block.Variables[0].Value));
        return result;
    }

    /// <summary>f of one classical summand, as exactly as a part of the state with this trace needs it.</summary>
    private Image Tabulated(Procedure procedure, Summand argument, double trace)
    {
        Application key = new(procedure.Name, argument, string.Join(',', active));
        var (outerImportance, outerShortfall) = (approximation.Importance, approximation.Shortfall);
        var measurements = approximation.Measurements;
        var importance = outerImportance * trace;
        if (
            table.TryGetValue(key, out var known)
            && (known.Importance >= importance || known.Image.Shortfall.Unresolved == 0)
        )
        {
            approximation.Measurements += known.HasMeasured ? 1 : 0;
            return known.Image;
        }

        // With certainty, this very call needs its own result.
        if (!unfinished.Add((key, importance)))
            return new([], new(Diverge: 1));
        (approximation.Importance, approximation.Shortfall) = (importance, default);
        Image image = new(
            Unroll(procedure, [new(new([(new(procedure.Name), argument)]), Density.One)]),
            approximation.Shortfall
        );
        (approximation.Importance, approximation.Shortfall) = (outerImportance, outerShortfall);
        unfinished.Remove((key, importance));
        table[key] = (importance, image, approximation.Measurements > measurements);
        return image;
    }

    /// <summary>Tail calls make the equation f = A + f ∘ B, whose least solution is the loop Σ A ∘ Bⁿ.</summary>
    private Mixture Unroll(Procedure procedure, Mixture arguments)
    {
        var calls = active.GetValueOrDefault(procedure.Name);
        if (calls == procedure.Index || depth == Deepest)
        {
            approximation.Shortfall +=
                calls == procedure.Index
                    ? new Shortfall(Abort: arguments.Trace)
                    : new(Unresolved: arguments.Trace);
            return [];
        }

        var outer = (active, deferred, depth++);
        if (procedure.Index is not null)
            active = active.SetItem(procedure.Name, calls + 1);
        var result = approximation.Iterate(arguments, index: null, Bodies);
        (active, deferred, depth) = outer;
        return result;
    }

    private (IEnumerable<Component> Done, Mixture Again) Bodies(Mixture arguments)
    {
        deferred = [];
        List<Component> done = [];
        foreach (var group in arguments.GroupBy(part => part.Block.Variables[0].Name))
        {
            var callee = store[group.Key.Name];
            var inputs = group.Select(part => part.Relabel(group.Key, callee.Input.Variable, same => same));
            done.AddRange(Terms.Apply(callee.Body, [.. inputs]));
        }

        return (done, deferred);
    }

    private sealed record Application(string Procedure, Summand Argument, string ActiveCalls);
}
