using System.Numerics;
using Qplc.Compiler.Circuits;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Tests.Circuits;

/// <summary>
/// Runs a small placed circuit down every path, on state vectors. It can run the forms between
/// passes, which have no OpenQASM, and it shares no gate matrix with the compiler. Qubits start in
/// |1⟩, so that a missing reset shows.
/// </summary>
internal static class SketchSimulator
{
    private const double Negligible = 1e-12;

    /// <summary>The probability of each value of the result, of "abort" and of "overflow".</summary>
    public static SortedDictionary<string, double> Outcomes(PlacedCircuit placed)
    {
        SortedDictionary<string, double> outcomes = new(StringComparer.Ordinal);
        foreach (var run in Execute(placed.Body, Start(placed)))
        {
            var outcome = OutcomeOf(run, placed.Circuit);
            outcomes[outcome] = outcomes.GetValueOrDefault(outcome) + run.Probability;
        }

        foreach (var outcome in outcomes.Keys.ToList())
            outcomes[outcome] = Math.Round(outcomes[outcome], 9);
        return outcomes;
    }

    /// <summary>The final state of a circuit that has only one path.</summary>
    public static Complex[] State(PlacedCircuit placed) => Execute(placed.Body, Start(placed)).Single().State;

    private static Run Start(PlacedCircuit placed)
    {
        var state = new Complex[1 << placed.Width];
        state[^1] = 1;
        return new(state, [], Stopped: null);
    }

    private static string OutcomeOf(Run run, Circuit circuit)
    {
        var bits = circuit.Result.Select(bit => Evaluate(bit, run)).ToList();
        var layout = circuit.Layout;
        var read = layout.WithLogic(position => bits[position] == 1);
        bool IsSet(int? position) => position is not null && read(position.Value);
        if (IsSet(layout.AbortBit) && IsSet(layout.OverflowBit))
            return "both stop bits";
        if (run.Stopped == StopReason.Abort || IsSet(layout.AbortBit))
            return "abort";
        if (run.Stopped == StopReason.Overflow || IsSet(layout.OverflowBit))
            return "overflow";
        var values = layout.OutputParts.OfType<BitLayout>();
        return string.Concat(values.Select(value => read(value.Bit) ? '1' : '0'));
    }

    private static List<Run> Execute(ImmutableArray<Operation> block, Run start)
    {
        List<Run> runs = [start];
        foreach (var operation in block)
            runs = [.. runs.SelectMany(run => Step(operation, run))];
        return runs;
    }

    private static IEnumerable<Run> Step(Operation operation, Run run) =>
        operation switch
        {
            _ when run.Stopped is not null => [run],
            Apply gate => [ApplyGate(gate, run)],
            Allocate reset => Collapse(reset.Wires[0], run, (after, bit) =>
                Clear(reset.Wires[0], after, bit)
            ),
            Readout readout => Collapse(readout.Wire, run, (after, bit) => after.Set(readout.Flag, bit)),
            Assign assign => [run.Set(assign.Target, Evaluate(assign.Value, run))],
            Indexed step => Execute([Chosen(step, run)], run),
            Branch branch => Execute(Holds(branch.Condition, run) ? branch.Then : branch.Else, run),
            Loop loop when Holds(loop.Condition, run) => Execute([.. loop.Body, loop], run),
            Loop => [run],
            Stop stop => [run with { Stopped = stop.Reason }],
            _ => throw Unexpected.Kind(operation),
        };

    private static long Evaluate(Expression expression, Run run) =>
        expression switch
        {
            Number { Counter: null } number => number.Offset,
            Number number => run.Get(number.Counter) + number.Offset,
            _ => Holds((Condition)expression, run) ? 1 : 0,
        };

    private static bool Holds(Condition condition, Run run) =>
        condition switch
        {
            Truth truth => truth.Value,
            IsSet test => run.Get(test.Flag) == 1,
            AtLeast test => run.Get(test.Counter) >= test.Value,
            Exactly test => run.Get(test.Counter) == test.Value,
            Not not => !Holds(not.Operand, run),
            And and => Holds(and.Left, run) && Holds(and.Right, run),
            Or or => Holds(or.Left, run) || Holds(or.Right, run),
            Xor xor => Holds(xor.Left, run) != Holds(xor.Right, run),
            BitsEqual test => test.Bits.Index().Sum(bit => run.Get(bit.Item) << bit.Index) == test.Value,
            _ => throw Unexpected.Kind(condition),
        };

    private static IEnumerable<Run> Collapse(Wire qubit, Run run, Func<Run, int, Run> next)
    {
        for (var bit = 0; bit < 2; bit++)
        {
            var state = run.State.Select((amplitude, i) => (i >> qubit.Id & 1) == bit ? amplitude : 0);
            var collapsed = run with { State = [.. state] };
            if (collapsed.Probability > Negligible)
                yield return next(collapsed, bit);
        }
    }

    private static Run Clear(Wire qubit, Run run, int bit) =>
        bit == 0 ? run : ApplyGate(new(StandardGate.X, [], [qubit]), run);

    private static Operation Chosen(Indexed step, Run run) =>
        step.WithIndices(operand => new Number(null, Evaluate(operand.Index, run)))!.FixedStep;

    /// <summary>Each leading C of a gate's name is a control.</summary>
    private static Run ApplyGate(Apply gate, Run run)
    {
        var name = gate.Gate.ToString().TrimStart('C');
        if (name != "Swap")
            return ApplyControlled(MatrixOf(name, gate.Angles), gate.Wires, run);

        var x = MatrixOf("X", []);
        ImmutableArray<Wire> backwards = [gate.Wires[^1], gate.Wires[^2]];
        run = ApplyControlled(x, backwards, run);
        run = ApplyControlled(x, gate.Wires, run);
        return ApplyControlled(x, backwards, run);
    }

    private static Run ApplyControlled(Complex[] matrix, ImmutableArray<Wire> wires, Run run)
    {
        var target = 1 << wires[^1].Id;
        var controls = wires[..^1].Sum(wire => 1 << wire.Id);
        Complex[] state = [.. run.State];
        for (var zero = 0; zero < state.Length; zero++)
        {
            if ((zero & target) != 0 || (zero & controls) != controls)
                continue;

            var one = zero | target;
            state[zero] = matrix[0] * run.State[zero] + matrix[1] * run.State[one];
            state[one] = matrix[2] * run.State[zero] + matrix[3] * run.State[one];
        }

        return run with
        {
            State = state,
        };
    }

    /// <summary>The matrix, row by row.</summary>
    private static Complex[] MatrixOf(string name, ImmutableArray<double> angles)
    {
        const double Pi = Math.PI;
        return name switch
        {
            "X" => U(Pi, 0, Pi),
            "Y" => U(Pi, Pi / 2, Pi / 2),
            "Z" => U(0, 0, Pi),
            "H" => U(Pi / 2, 0, Pi),
            "S" => U(0, 0, Pi / 2),
            "Sdg" => U(0, 0, -Pi / 2),
            "T" => U(0, 0, Pi / 4),
            "Tdg" => U(0, 0, -Pi / 4),
            "SX" => U(Pi / 2, -Pi / 2, Pi / 2),
            "Rx" => U(angles[0], -Pi / 2, Pi / 2),
            "Ry" => U(angles[0], 0, 0),
            "Rz" => [Phase(-angles[0] / 2), 0, 0, Phase(angles[0] / 2)],
            "P" => U(0, 0, angles[0]),
            "U3" => U(angles[0], angles[1], angles[2]),
            _ => throw new ArgumentException(name),
        };
    }

    private static Complex[] U(double theta, double phi, double lambda)
    {
        var (sin, cos) = Math.SinCos(theta / 2);
        return [cos, -Phase(lambda) * sin, Phase(phi) * sin, Phase(phi + lambda) * cos];
    }

    private static Complex Phase(double angle) => Complex.FromPolarCoordinates(1, angle);

    /// <param name="State">Its squared norm is the probability of the run.</param>
    private sealed record Run(
        Complex[] State,
        ImmutableDictionary<Register, long> Values,
        StopReason? Stopped
    )
    {
        public double Probability => State.Sum(amplitude => amplitude.Magnitude * amplitude.Magnitude);

        public long Get(Register register) => Values.GetValueOrDefault(register);

        public Run Set(Register register, long value) =>
            this with
            {
                Values = Values.SetItem(register, value),
            };
    }
}
