using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Diagnostics;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// ⟦M⟧, the denotation of a term, with one arm for each clause of the paper. The paper's maps act
/// on observables. Here they are applied to states instead, which is the Schrödinger picture.
/// </summary>
/// <param name="procedures">The meaning of the procedures, which is the paper's π.</param>
internal sealed class TermMeaning(Approximation approximation, ProcedureMeaning procedures)
{
    private const int StepsPerComponent = 4;

    /// <summary>The variable that holds an input wire until the program binds it.</summary>
    public static Variable WireName(int wire) => new($"%wire{wire}");

    public Mixture Apply(Term term, Mixture state)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Apply, term, state);
        if (state.Count == 0)
            return state;

        approximation.AddSteps(StepsPerComponent * state.Count);
        return term switch
        {
            Sequence sequence => ApplySequence(sequence, state),
            Abort => ApplyAbort(state),
            Case choice => ApplyCase(choice, state),
            While loop => ApplyWhile(loop, state),
            Repeat repeat => ApplyRepeat(repeat, state),
            CountedLoop loop => ApplyCountedLoop(loop, state),
            Barrier or Delay => state,
            Call call => procedures.ApplyCall(call, state),
            Measure measure => ApplyMeasure(measure, state),
            Primitive primitive => ApplyPrimitive(primitive, state),
            _ => ApplyToEachComponent(term, state),
        };
    }

    /// <summary>(seq) is composition, and (skip) is the identity.</summary>
    private Mixture ApplySequence(Sequence sequence, Mixture state)
    {
        foreach (var term in sequence.Terms)
            state = Apply(term, state);
        return state;
    }

    /// <summary>The zero map.</summary>
    private Mixture ApplyAbort(Mixture state)
    {
        approximation.Lost += new LostProbability(Abort: state.Trace);
        return [];
    }

    /// <summary>(case): each arm gets the blocks on its side of the sum, and the results add.</summary>
    private Mixture ApplyCase(Case choice, Mixture state)
    {
        var leftInput = SelectSide(state, choice.Source, Side.Left, choice.LeftVariable);
        var leftOutput = Apply(choice.Left, leftInput);
        var rightInput = SelectSide(state, choice.Source, Side.Right, choice.RightVariable);
        var rightOutput = Apply(choice.Right, rightInput);
        return [.. leftOutput, .. rightOutput];
    }

    /// <summary>The components in which a sum is on one side, with its content bound in its place.</summary>
    private static Mixture SelectSide(Mixture state, Variable sum, Side side, Variable contentName)
    {
        Mixture selected = [];
        foreach (var component in state)
        {
            var (actualSide, content) = component.Block[sum].Open();
            if (actualSide == side)
                selected.Add(component.Unbind(sum, out _).Bind(contentName, content));
        }

        return selected;
    }

    /// <summary>
    /// (while): the least fixed point of the paper's W, or Wⁿ(0) for <c>while^n</c>. W lets the
    /// components whose guard is <c>ff</c> leave, and applies the body to the others.
    /// </summary>
    private Mixture ApplyWhile(While loop, Mixture state)
    {
        (IEnumerable<Component> Exiting, Mixture Continuing) Test(Mixture current)
        {
            var byGuard = current.ToLookup(component => component.Block[loop.Guard].Open().Side);
            return (byGuard[Side.Left], [.. byGuard[Side.Right]]);
        }

        (IEnumerable<Component> Exiting, Mixture Continuing) TestThenRun(Mixture current)
        {
            var (exiting, continuing) = Test(current);
            return (exiting, Apply(loop.Body, continuing));
        }

        if (loop.Index is not null)
            return approximation.Iterate(state, loop.Index, TestThenRun);

        // The same sum, grouped so that each exit belongs to the iteration that causes it.
        var (skipping, entering) = Test(state);
        var leaving = approximation.Iterate(entering, index: null, current =>
            Test(Apply(loop.Body, current))
        );
        return [.. skipping, .. leaving];
    }

    /// <summary>
    /// Applies the body n times to the components whose count is n. One countdown serves them all:
    /// it starts at the largest count, and each component joins in when its own count is reached.
    /// </summary>
    private Mixture ApplyRepeat(Repeat repeat, Mixture state)
    {
        var byCount = state.ToLookup(
            component => component.Block[repeat.Count].Number,
            component => component.Unbind(repeat.Count, out _)
        );
        List<long> counts = [.. byCount.Select(group => group.Key).OrderDescending(), 0];

        Mixture running = [];
        foreach (var (count, nextCount) in counts.Zip(counts.Skip(1)))
        {
            running = [.. running, .. byCount[count]];
            for (var remaining = count; remaining > nextCount && running.Count > 0; remaining--)
                running = Apply(repeat.Body, approximation.DropNegligible(running));
        }

        return running;
    }

    /// <summary>Components with the same bounds go through the iterations together.</summary>
    private Mixture ApplyCountedLoop(CountedLoop loop, Mixture state)
    {
        var byRange = state.ToLookup(
            component => (component.Block[loop.From].Number, component.Block[loop.To].Number),
            component => component.Unbind(loop.From, out _).Unbind(loop.To, out _)
        );

        List<Component> results = [];
        foreach (var group in byRange)
        {
            var (from, to) = group.Key;
            Mixture running = [.. group];
            for (var done = 0L; done < to - from && running.Count > 0; done++)
            {
                var counter = loop.IsReversed ? to - 1 - done : from + done;
                running = ApplyIteration(loop, counter, approximation.DropNegligible(running));
            }

            results.AddRange(running);
        }

        return [.. results];
    }

    private Mixture ApplyIteration(CountedLoop loop, long counter, Mixture state)
    {
        var value = Summand.Numeral(counter);
        var inputs = state.Select(component => component.Bind(loop.Counter, value));
        var outputs = Apply(loop.Body, [.. inputs]);
        return [.. outputs.Select(component => component.Unbind(loop.Counter, out _))];
    }

    private Mixture ApplyPrimitive(Primitive primitive, Mixture state)
    {
        Mixture results = [];
        foreach (var component in state)
        {
            var result = NumberMeaning.Apply(primitive, name => component.Block[name]);
            if (result is null)
            {
                ApplyAbort([component]);
            }
            else if (NumberMeaning.IsTooLarge(result))
            {
                approximation.Lost += new LostProbability(Unresolved: component.State.Trace);
                approximation.Limit ??= RuntimeDiagnostics.NumberTooLarge(primitive.Span).Diagnostic;
            }
            else
            {
                var rest = primitive.Operands.Aggregate(component, (each, name) => each.Unbind(name, out _));
                results.Add(rest.Bind(primitive.Target, result));
            }
        }

        return results;
    }

    /// <summary>(measure): each block splits into one for each outcome.</summary>
    private Mixture ApplyMeasure(Measure measure, Mixture state)
    {
        approximation.Measurements++;
        Mixture result = [];
        foreach (var component in state)
        {
            result.Add(Project(measure, component, Side.Left));
            result.Add(Project(measure, component, Side.Right));
        }

        foreach (var component in result)
            approximation.NoteChance(component.State.Trace);
        return result;
    }

    private static Component Project(Measure measure, Component input, Side outcome)
    {
        var projected = input.State.Project(input.PositionOf(measure.Source), outcome == Side.Right);
        Component rest = new(input.Block.Without(measure.Source), projected);
        return rest.Bind(measure.Target, Summand.Inject(outcome, Summand.Unit));
    }

    private Mixture ApplyToEachComponent(Term term, Mixture state)
    {
        Mixture results = [];
        foreach (var component in state)
        {
            if (ApplyToComponent(term, component) is { } result)
                results.Add(result);
            else
                ApplyAbort([component]);
        }

        return results;
    }

    /// <summary>The clauses that send each block to one block, or abort, which gives null.</summary>
    private Component? ApplyToComponent(Term term, Component input) =>
        term switch
        {
            NewUnit unit => input.Bind(unit.Target, Summand.Unit),
            Discard discard => ApplyDiscard(discard, input),
            Copy copy => input.Bind(copy.Target, input.Block[copy.Source]),
            NewQubit qubit => ApplyNewQubit(qubit, input),
            Unitary unitary => ApplyUnitary(unitary, input),
            Inject inject => ApplyInject(inject, input),
            Pair pair => ApplyPair(pair, input),
            Unpair unpair => ApplyUnpair(unpair, input),
            Fold fold => input.Rename(fold.Source, fold.Target),
            Unfold unfold => input.Rename(unfold.Source, unfold.Target),
            Move move => input.Rename(move.Source, move.Target),
            InputQubit wire => input.Rename(WireName(wire.Wire), wire.Target),
            Numeral numeral => input.Bind(numeral.Target, Summand.Numeral(numeral.Value)),
            RealValue real => ApplyReal(real, input),
            NewQubits qubits => ListMeaning.NewQubits(qubits, input),
            ListLength length => ListMeaning.Length(length, input),
            CopyItem copy => ListMeaning.CopyItem(copy, input),
            TakeItems take => ListMeaning.Take(take, input),
            PutItems put => ListMeaning.Put(put, input),
            _ => throw new UnreachableException(),
        };

    private static Component? ApplyReal(RealValue real, Component input)
    {
        if (NumberMeaning.Evaluate(real.Formula, name => input.Block[name]) is not { } value)
            return null;
        return input.Bind(real.Target, value);
    }

    /// <summary>(discard): id ⊗ ◇, where the paper's ◇ is the trace.</summary>
    private static Component ApplyDiscard(Discard discard, Component input)
    {
        var (block, state) = input.Unbind(discard.Source, out var value);
        var qubits = Enumerable.Range(state.QubitCount - value.QubitCount, value.QubitCount);
        return new Component(block, state.TraceOut(qubits));
    }

    private static Component ApplyNewQubit(NewQubit qubit, Component input)
    {
        Component extended = new(input.Block, input.State.Tensor(Density.Zeros(1)));
        return extended.Bind(qubit.Target, Summand.Qubit);
    }

    private Component ApplyUnitary(Unitary unitary, Component input)
    {
        approximation.AddSteps(input.State.EntryCount);
        int[] qubits = [.. unitary.Qubits.Select(input.PositionOf)];
        var state = input.State.Apply(unitary, qubits, name => input.Block[name].ToDouble());
        return new Component(input.Block, state);
    }

    private static Component ApplyInject(Inject inject, Component input)
    {
        var rest = input.Unbind(inject.Source, out var content);
        return rest.Bind(inject.Target, Summand.Inject(inject.Side, content));
    }

    private static Component ApplyPair(Pair pair, Component input)
    {
        var rest = input.Unbind(pair.First, out var first);
        rest = rest.Unbind(pair.Second, out var second, unboundQubits: first.QubitCount);
        return rest.Bind(pair.Target, Summand.Pair(first, second));
    }

    private static Component ApplyUnpair(Unpair unpair, Component input)
    {
        var rest = input.Unbind(unpair.Source, out var pair);
        var (first, second) = pair.Unpair();

        // The second half's qubits are the last, so it is bound first.
        rest = rest.Bind(unpair.Second, second, unboundQubits: first.QubitCount);
        return rest.Bind(unpair.First, first);
    }
}
