using System.Diagnostics;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Synthesis;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Support;

namespace Qplc.Compiler.Specialisation;

/// <summary>Runs the core on shapes. What is known is evaluated away, and what is left is the circuit.</summary>
internal sealed class Specialiser
{
    /// <summary>A waiting call holds memory, so endless recursion must run out of steps early.</summary>
    private const int CallCost = 20;

    private const int DeepestRecursion = 100;
    private const int Unbounded = 1003;

    private readonly CoreProgram program;
    private readonly ImmutableHashSet<string> recursive;
    private readonly NameSupply names;
    private readonly Fuel fuel;
    private readonly Joiner joiner;
    private readonly Loops loops;
    private readonly GateSynthesis synthesis = new();
    private readonly ImmutableArray<Wire> inputs;

    public Specialiser(CoreProgram program, ImmutableHashSet<string> recursive, NameSupply names, long maxSteps)
    {
        (this.program, this.recursive, this.names) = (program, recursive, names);
        fuel = new(maxSteps);
        joiner = new(names, fuel);
        loops = new(Run, joiner, names, fuel);
        inputs = [.. Enumerable.Range(0, program.InputWireCount).Select(_ => names.NewWire())];
    }

    public Circuit Run(bool measure)
    {
        Path path = new();
        var results = Run(program.Main, path) ? program.Results : [];
        return new ResultLayout(path, names, measure).Finish(program.Inputs, inputs, results);
    }

    /// <summary>Whether the path goes on after the term. Calls use a stack of their own, so known recursion may be of any depth.</summary>
    private bool Run(Term root, Path path)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Run, root, path);

        Stack<Term> pending = new([root]);
        while (pending.TryPop(out var term))
        {
            fuel.Place = term.Span;
            fuel.Spend();
            if (!Step(term, path, pending))
                return false;
        }

        return true;
    }

    private bool Step(Term term, Path path, Stack<Term> pending)
    {
        switch (term)
        {
            case Sequence sequence:
                for (var i = sequence.Terms.Length - 1; i >= 0; i--)
                    pending.Push(sequence.Terms[i]);
                return true;
            case Case choice:
                var sum = path.Take(choice.Source).AsSum();
                if (path.Decide(sum.IsRight) is not { } isRight)
                    return joiner.Fork(
                        path,
                        sum.IsRight,
                        arm => Run(Arm(choice, sum, true, arm), arm),
                        arm => Run(Arm(choice, sum, false, arm), arm)
                    );
                pending.Push(Arm(choice, sum, isRight, path));
                return true;
            case Call call:
                return Enter(call, path, pending);
            case Return back:
                back.Variables[back.Target] = path.Take(back.Output);
                (path.Variables, path.ActiveCalls) = (back.Variables, back.ActiveCalls);
                return true;
            case While loop:
                return loop.Index is { } index ? loops.Indexed(loop, index, path) : loops.While(loop, path);
            case Repeat repeat:
                return loops.Repeat(path.Take(repeat.Count), repeat.Body, path);
            case Unitary unitary:
                return Apply(unitary, ImmutableDictionary<Variable, (long, Shape)>.Empty, path);
            case Abort:
                path.Operations.Add(new Stop(StopReason.Abort) { Span = term.Span });
                return false;
            case Discard discard:
                if (path.Take(discard.Source) is { HasWires: true } dropped)
                    path.Operations.Add(new Release(dropped.Wires(), AreClean: false));
                return true;
            case Unpair unpair:
                var pair = (PairShape)path.Take(unpair.Source);
                (path.Variables[unpair.First], path.Variables[unpair.Second]) = (pair.First, pair.Second);
                return true;
            default:
                var (target, shape) = Binding(term, path);
                path.Variables[target] = shape;
                return true;
        }
    }

    private (Variable Target, Shape Shape) Binding(Term term, Path path) =>
        term switch
        {
            NewUnit unit => (unit.Target, Shape.Unit),
            NewQubit qubit => (qubit.Target, NewQubit(qubit, path)),
            InputQubit input => (input.Target, new QubitShape(inputs[input.Wire])),
            Numeral numeral => (numeral.Target, new NumeralShape(numeral.Value)),
            Copy copy => (copy.Target, path.Variables[copy.Source]),
            Move move => (move.Target, path.Take(move.Source)),
            Measure measure => (measure.Target, Measure(measure, path)),
            Inject { Side: Side.Left } left => (left.Target, SumShape.OfLeft(path.Take(left.Source))),
            Inject right => (right.Target, SumShape.OfRight(path.Take(right.Source))),
            Pair pair => (pair.Target, new PairShape(path.Take(pair.First), path.Take(pair.Second))),
            Unfold unfold => (unfold.Target, path.Take(unfold.Source)),
            Fold fold => (
                fold.Target,
                path.Take(fold.Source) switch
                {
                    SumShape { Right: null } when fold.Type == QplType.Nat => new NumeralShape(0),
                    SumShape { Left: null, Right: NumeralShape below } when fold.Type == QplType.Nat => new NumeralShape(below.Value + 1),
                    var other => other,
                }
            ),
            _ => throw new UnreachableException(),
        };

    private static Term Arm(Case choice, SumShape sum, bool isRight, Path path)
    {
        path.Variables[isRight ? choice.RightVariable : choice.LeftVariable] = path.Open(sum, isRight);
        return isRight ? choice.Right : choice.Left;
    }

    private QubitShape NewQubit(NewQubit term, Path path)
    {
        var wire = names.NewWire();
        path.Operations.Add(new Allocate([wire]) { Span = term.Span });
        return new(wire);
    }

    private SumShape Measure(Measure term, Path path)
    {
        var wire = ((QubitShape)path.Take(term.Source)).Wire;
        var flag = joiner.NewFlag(term.Target.IsTemporary ? term.Source : term.Target);
        path.Operations.Add(new Readout(wire, flag) { Span = term.Span });
        path.Operations.Add(new Release([wire], AreClean: false));
        return Shape.Bit(new IsSet(flag));
    }

    private bool Enter(Call call, Path path, Stack<Term> pending)
    {
        var procedure = program.Procedures[call.Procedure];
        var active = procedure.Index is null ? 0 : path.ActiveCalls.GetValueOrDefault(procedure.Name);
        if (active == procedure.Index)
        {
            pending.Push(new Abort { Span = call.Span });
            return true;
        }

        if (path.Depth > DeepestRecursion && recursive.Contains(call.Procedure))
        {
            var message =
                $"the recursion of '{procedure.SourceName}' is still going under {DeepestRecursion} measured conditions, which is the limit";
            throw new DiagnosticException(
                new Diagnostic(Severity.Limit, Unbounded, call.Span, message)
                {
                    Help = $"limit its depth with 'proc {procedure.SourceName}^n', or write a 'while' loop",
                }
            );
        }

        fuel.Spend(CallCost);
        var argument = path.Take(call.Source);
        pending.Push(new Return(path.Variables, path.ActiveCalls, call.Target, procedure.Output.Variable) { Span = call.Span });
        pending.Push(procedure.Body);
        path.Variables = new() { [procedure.Input.Variable] = argument };
        if (procedure.Index is not null)
            path.ActiveCalls = path.ActiveCalls.SetItem(procedure.Name, active + 1);
        return true;
    }

    /// <summary>Branches on each measured number that the angles read. <paramref name="counted"/> has what is known of each, and the rest.</summary>
    private bool Apply(Unitary unitary, ImmutableDictionary<Variable, (long Known, Shape Beyond)> counted, Path path)
    {
        (long Known, Shape Beyond) Read(Variable variable) =>
            counted.TryGetValue(variable, out var count) ? count : (0, path.Variables[variable]);

        foreach (var variable in unitary.Gate.Arguments.SelectMany(Formulas.Variables))
        {
            if (Read(variable) is (var known, SumShape sum))
            {
                return joiner.Fork(
                    path,
                    sum.IsRight,
                    arm => Apply(unitary, counted.SetItem(variable, (known + 1, sum.Right!)), arm),
                    arm => Apply(unitary, counted.SetItem(variable, (known, new NumeralShape(0))), arm)
                );
            }
        }

        var wires = unitary.Qubits.Select(qubit => ((QubitShape)path.Variables[qubit]).Wire).ToArray();
        try
        {
            foreach (
                var instance in GateExpansion.Expand(unitary.Gate, n => Read(n).Known + ((NumeralShape)Read(n).Beyond).Value, unitary.Span)
            )
            {
                fuel.Spend();
                foreach (var gate in synthesis.Lower(instance))
                    path.Operations.Add(gate with { Wires = [.. gate.Wires.Select(position => wires[position.Id])], Span = unitary.Span });
            }
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Span.Source is null)
        {
            throw new DiagnosticException(failure.Diagnostic with { Span = unitary.Span });
        }

        return true;
    }

    /// <summary>The caller's state, which waits on the stack under the callee's body.</summary>
    private sealed record Return(
        Dictionary<Variable, Shape> Variables,
        ImmutableDictionary<string, long> ActiveCalls,
        Variable Target,
        Variable Output
    ) : Term;
}
