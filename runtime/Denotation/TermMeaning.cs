using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// ⟦M⟧, with one arm for each clause of the paper. A map is applied to a whole state and not tabulated, so it is given in the
/// Schrödinger picture. <paramref name="procedures"/> is the paper's π.
/// </summary>
internal sealed class TermMeaning(Approximation approximation, ProcedureMeaning procedures)
{
    private const int StepsPerBlock = 4;

    /// <summary>The variable that holds an input wire until the program binds it.</summary>
    public static Variable WireName(int wire) => new($"%wire{wire}");

    public Mixture Apply(Term term, Mixture state)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Apply, term, state);
        if (state.Count == 0)
            return state;
        approximation.Steps += StepsPerBlock * state.Count;
        return term switch
        {
            Sequence sequence => sequence.Terms.Aggregate(state, (before, next) => Apply(next, before)), // (seq) and (skip)
            Abort => Zero(state),
            Case choice => // (case): the copairing of the arms, after distributing
            [
                .. Apply(choice.Left, Arm(state, choice, Side.Left)),
                .. Apply(choice.Right, Arm(state, choice, Side.Right)),
            ],
            While loop => approximation.Iterate(state, loop.Index, now => Round(loop, now)), // (while): lfp(W), or Wⁿ(0)
            Repeat repeat => Repeated(repeat, state),
            Call call => procedures.Call(call, state), // (call): id ⊗ f
            Measure measure => Measured(measure, state), // (measure)
            _ => [.. state.Select(part => Apply(term, part))],
        };
    }

    private static Mixture Arm(Mixture state, Case choice, Side side) =>
        [
            .. from part in state
            where part.Block[choice.Source].Opened.Side == side
            select part.Relabel(
                choice.Source,
                side == Side.Left ? choice.LeftVariable : choice.RightVariable,
                sum => sum.Opened.Content
            ),
        ];

    /// <summary>The clauses that send a block to one block.</summary>
    private Component Apply(Term term, Component at)
    {
        switch (term)
        {
            case NewUnit unit: // (unit)
                return at.Put(unit.Target, Summand.Unit);
            case Discard discard: // (discard): id ⊗ ◇
                var (block, state) = at.Take(discard.Source, out var dropped);
                return new(
                    block,
                    state.TraceOut(Enumerable.Range(state.Count - dropped.Qubits, dropped.Qubits))
                );
            case Copy copy: // (copy): id ⊗ △
                return at.Put(copy.Target, at.Block[copy.Source]);
            case NewQubit qubit: // (qbit)
                return (at with { State = at.State.Tensor(Density.Zeros(1)) }).Put(qubit.Target, Summand.Qubit);
            case Unitary gate: // (unitary)
                approximation.Steps += at.State.Size;
                return at with
                {
                    State = at.State.Apply(gate, [.. gate.Qubits.Select(at.PositionOf)], name =>
                        at.Block[name].Number
                    ),
                };
            case Inject inject: // (left) and (right)
                return at.Relabel(inject.Source, inject.Target, content => Summand.Inject(inject.Side, content));
            case Pair pair: // (pair)
                return at.Take(pair.First, out var first)
                    .Take(pair.Second, out var second, first.Qubits)
                    .Put(pair.Target, Summand.Pair(first, second));
            case Unpair split: // (unpair)
                var (left, right) = at.Block[split.Source].Halves;
                return at.Take(split.Source, out _)
                    .Put(split.Second, right, left.Qubits)
                    .Put(split.First, left);
            case Fold fold: // (fold)
                return at.Relabel(fold.Source, fold.Target, same => same);
            case Unfold unfold: // (unfold)
                return at.Relabel(unfold.Source, unfold.Target, same => same);
            case Move move:
                return at.Relabel(move.Source, move.Target, same => same);
            case InputQubit input:
                return at.Relabel(WireName(input.Wire), input.Target, same => same);
            case Numeral numeral:
                return at.Put(numeral.Target, Summand.Numeral(numeral.Value));
            default:
                throw new UnreachableException();
        }
    }

    private Mixture Zero(Mixture state)
    {
        approximation.Shortfall += new Shortfall(Abort: state.Trace);
        return [];
    }

    private Mixture Measured(Measure measure, Mixture state)
    {
        approximation.Measurements++;
        return
        [
            .. from part in state
            from side in Enum.GetValues<Side>()
            let projected = part.State.Project(part.PositionOf(measure.Source), side == Side.Right)
            let rest = new Component(part.Block.Without(measure.Source), projected)
            select rest.Put(measure.Target, Summand.Inject(side, Summand.Unit)),
        ];
    }

    /// <summary>The two halves of the paper's W: the part whose guard is <c>ff</c>, and the body applied to the other.</summary>
    private (IEnumerable<Component> Done, Mixture Again) Round(While loop, Mixture state)
    {
        var guard = state.ToLookup(part => part.Block[loop.Guard].Opened.Side);
        return (guard[Side.Left], Apply(loop.Body, [.. guard[Side.Right]]));
    }

    /// <summary>The sum over n of ⟦M⟧ⁿ, applied to the part whose count is n. Parts join in as the count comes down to theirs.</summary>
    private Mixture Repeated(Repeat repeat, Mixture state)
    {
        var byCount = state.ToLookup(
            part => part.Block[repeat.Count].Number,
            part => part.Take(repeat.Count, out _)
        );
        List<long> counts = [.. byCount.Select(group => group.Key).OrderDescending(), 0];
        Mixture running = [];
        foreach (var (count, next) in counts.Zip(counts.Skip(1)))
        {
            running = [.. running, .. byCount[count]];
            for (var left = count; left > next && running.Count > 0; left--)
                running = Apply(repeat.Body, approximation.Significant(running));
        }

        return running;
    }
}
