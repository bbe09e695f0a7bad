using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Interpretation;

/// <summary><paramref name="Measure"/> reads every qubit of the result. <paramref name="AsChannel"/> purifies the input wires.</summary>
internal sealed record RunOptions(bool Measure = false, bool AsChannel = false, long MaxSteps = 20_000_000);

/// <summary>The reference meaning of a program, with one arm for each rule of the paper's operational semantics.</summary>
internal sealed class Interpreter(CoreProgram program, RunOptions options) : Explorer<Configuration>(options.MaxSteps)
{
    private readonly Values values = new();

    public Report Run() =>
        Explore(
            new(new(program.Main, null), [], []),
            QuantumState.OfInputs(Enumerable.Range(0, program.InputWireCount), options.AsChannel)
        );

    protected override void Advance(Configuration configuration, QuantumState state)
    {
        var at = configuration;
        if (at.Remaining is null)
        {
            Finish(at, state);
            return;
        }

        if (at.Remaining.Term is not Language.Core.Measure measure)
        {
            Continue(at, state);
            return;
        }

        // (measure0) and (measure1)
        foreach (var (bit, after) in Measure(state, (int)at.Variables[measure.Source].Number))
            Continue(
                Bind(at with { Remaining = at.Remaining.Next }, measure.Target, values.Inject(bit, values.Unit), measure.Source),
                after
            );
    }

    private static Configuration Bind(Configuration at, Variable target, Value value, params Variable[] consumed) =>
        at with
        {
            Variables = at.Variables.RemoveRange(consumed).SetItem(target, value),
        };

    private void Continue(Configuration start, QuantumState state)
    {
        var at = start;
        for (var turn = 0; turn < StepsPerTurn && at is { Remaining.Term: not Language.Core.Measure }; turn++, Steps++)
            at = Step(at.Remaining, at with { Remaining = at.Remaining.Next }, state);
        if (at is null)
            Abort(state);
        else
            Pause(at, state);
    }

    /// <summary>Runs the term of <paramref name="top"/>, which <paramref name="at"/> no longer holds. Null is the paper's term 0.</summary>
    private Configuration? Step(Continuation top, Configuration at, QuantumState state)
    {
        var store = at.Variables;
        Configuration Then(Term term, long? left) => at with { Remaining = new(term, new(top.Term, top.Next, left)) };
        switch (top.Term)
        {
            case Sequence sequence: // (seq1) and (seq2)
                var place = (int)(top.Count ?? 0);
                return place + 1 < sequence.Terms.Length ? Then(sequence.Terms[place], place + 1)
                    : sequence.Terms.IsEmpty ? at
                    : at with { Remaining = new(sequence.Terms[place], top.Next) };
            case Language.Core.Abort:
                return null;
            case NewUnit unit: // (unit)
                return Bind(at, unit.Target, values.Unit);
            case NewQubit qubit: // (qbit)
                var label = Enumerable.Range(program.InputWireCount, int.MaxValue / 2).First(free => !state.Holds(free));
                state.Prepare(label);
                return Bind(at, qubit.Target, values.Qubit(label));
            case Discard discard: // (discard)
                foreach (var dropped in store[discard.Source].Qubits())
                    state.TraceOut(dropped);
                return at with { Variables = store.Remove(discard.Source) };
            case Copy copy: // (copy)
                return Bind(at, copy.Target, store[copy.Source]);
            case Unitary unitary: // (unitary)
                int[] Labels(ImmutableArray<int> positions) => [.. positions.Select(position => (int)store[unitary.Qubits[position]].Number)];
                foreach (var gate in GateExpansion.Expand(unitary.Gate, number => store[number].Number, unitary.Span))
                    state.Apply(GateMatrices.Of(gate, unitary.Span).ToRowMajorArray(), Labels(gate.Targets), Labels(gate.Controls));
                return at;
            case While loop: // (while), and the appendix's while^n
                var index = top.Count ?? loop.Index;
                return index == 0 ? null
                    : values.Open(store[loop.Guard]).IsRight ? Then(loop.Body, index - 1)
                    : at;
            case Inject inject: // (left) and (right)
                return Bind(at, inject.Target, values.Inject(inject.Side == Side.Right, store[inject.Source]), inject.Source);
            case Case choice: // (caseLeft) and (caseRight)
                var (isRight, content) = values.Open(store[choice.Source]);
                at = at with { Remaining = new(isRight ? choice.Right : choice.Left, top.Next) };
                return Bind(at, isRight ? choice.RightVariable : choice.LeftVariable, content, choice.Source);
            case Pair pair: // (pair)
                return Bind(at, pair.Target, values.Pair(store[pair.First], store[pair.Second]), pair.First, pair.Second);
            case Unpair unpair: // (unpair)
                return Bind(Bind(at, unpair.First, store[unpair.Source].First!, unpair.Source), unpair.Second, store[unpair.Source].Second!);
            case Fold fold: // (fold)
                return Bind(at, fold.Target, store[fold.Source], fold.Source);
            case Unfold unfold: // (unfold)
                return Bind(at, unfold.Target, store[unfold.Source], unfold.Source);
            case Call call: // (call)
                return top.Caller is null ? Enter(call, at) : Leave(call, top.Caller, at);
            case InputQubit input:
                return Bind(at, input.Target, values.Qubit(input.Wire));
            case Move move:
                return Bind(at, move.Target, store[move.Source], move.Source);
            case Numeral numeral:
                return Bind(at, numeral.Target, values.Numeral(numeral.Value));
            case Repeat repeat:
                var rounds = top.Count ?? store[repeat.Count].Number;
                at = at with { Variables = store.Remove(repeat.Count) };
                return rounds == 0 ? at : Then(repeat.Body, rounds - 1);
            default:
                throw new UnreachableException();
        }
    }

    private Configuration? Enter(Call call, Configuration at)
    {
        var procedure = program.Procedures[call.Procedure];
        var active = at.ActiveCalls.GetValueOrDefault(call.Procedure);
        if (active == procedure.Index)
            return null;

        // A tail call of a procedure to itself needs no frame of its own: the waiting one takes the result.
        var caller = at.Variables.Remove(call.Source);
        var repeats =
            procedure.Index is null
            && caller.IsEmpty
            && at.Remaining is { Caller: not null, Term: Call waiting }
            && waiting.Procedure == call.Procedure;
        return new(
            new(procedure.Body, repeats ? at.Remaining : new(call, at.Remaining, caller: caller)),
            Store.Empty.Add(procedure.Input.Variable, at.Variables[call.Source]),
            procedure.Index is null ? at.ActiveCalls : at.ActiveCalls.SetItem(call.Procedure, active + 1)
        );
    }

    private Configuration Leave(Call call, Store caller, Configuration at) =>
        new(
            at.Remaining,
            caller.Add(call.Target, at.Variables.Values.Single()),
            program.Procedures[call.Procedure].Index is null
                ? at.ActiveCalls
                : at.ActiveCalls.SetItem(call.Procedure, at.ActiveCalls[call.Procedure] - 1)
        );

    private void Finish(Configuration at, QuantumState state)
    {
        var qubits = program.Results.SelectMany(result => at.Variables[result.Variable].Qubits()).ToList();
        if (options.Measure && at.Readings.Length < qubits.Count)
        {
            foreach (var (bit, after) in Measure(state, qubits[at.Readings.Length]))
                Pause(at with { Readings = at.Readings + (bit ? '1' : '0') }, after);
            return;
        }

        var seen = 0;
        LayoutText printer = new(_ =>
            options.Measure
                ? at.Readings[seen++] == '1'
                    ? "tt"
                    : "ff"
                : $"q{seen++}"
        );
        Halt(
            [
                .. program.Results.Select(result =>
                    (result.Variable.Name, printer.Print(values.Build(at.Variables[result.Variable], result.Type)))
                ),
            ],
            state.Keep(options.Measure ? [] : qubits)
        );
    }
}
