using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;
using Qplc.Verifier.Reading;

namespace Qplc.Verifier.Simulation;

/// <summary>The next instruction, the live bits that are set, and the live cells that hold anything.</summary>
internal readonly record struct Machine(int Next, BigInteger Bits, BigInteger Defined);

/// <summary>The density-matrix simulator. It sees only a file's text, as a device would.</summary>
internal sealed class Simulator : Explorer<Machine>
{
    /// <summary>The code of a file that reads what the specification leaves undefined, or that contradicts its header.</summary>
    public const int Fault = 3002;

    private readonly SourceSpan top;
    private readonly QasmProgram program;
    private readonly List<int> qubits;
    private readonly List<Declaration> reported;
    private readonly BigInteger[] live;

    public Simulator(SourceText file, long maxSteps)
        : base(maxSteps)
    {
        (top, program, Layout) = (new(file, 0, 0), QasmReader.Read(file), LayoutHeader.Read(file));
        qubits = [.. program.Declarations.Where(each => each.IsQuantum).SelectMany(each => each.Cells)];
        var classical = program.Declarations.Where(each => !each.IsQuantum).ToList();
        reported =
            Layout is not null ? classical.FindAll(each => each.Name == "result")
            : classical.Exists(each => each.IsOutput) ? classical.FindAll(each => each.IsOutput)
            : classical;
        if (Layout is not null && Layout.ResultWidth != reported.Sum(each => each.Size))
            throw DiagnosticException.Error(
                Fault,
                top,
                $"the header gives 'result' {Layout.ResultWidth} bits, but it has {reported.Sum(each => each.Size)}"
            );

        var kept = reported.SelectMany(each => each.Cells).ToList();
        var collector = new LayoutText(wire =>
        {
            kept.Add(Cell(wire));
            return "";
        });
        foreach (var output in Layout?.Outputs ?? [])
            collector.Print(output.Value);
        live = Liveness.Of(program.Code, Liveness.Mask(kept));
    }

    public ProgramLayout? Layout { get; }

    /// <summary><paramref name="asChannel"/> purifies the input wires. In a file with no header, everything starts at zero.</summary>
    public Report Run(bool asChannel)
    {
        var inputs = Layout is null
            ? qubits.FindAll(qubit => Liveness.Has(live[0], qubit))
            : Distinct(Layout.Inputs.SelectMany(input => input.Wires));
        return Explore(new(0, 0, Layout is null ? live[0] : Liveness.Mask(inputs)), QuantumState.OfInputs(inputs, asChannel));
    }

    protected override void Advance(Machine at, QuantumState state)
    {
        if (at.Next == program.Code.Length || program.Code[at.Next] is not MeasureInto measure)
        {
            Continue(at, state);
            return;
        }

        Require(at, measure.Span, [measure.Qubit]);
        foreach (var (bit, after) in Measure(state, measure.Qubit))
        {
            after.Prepare(measure.Qubit, bit);
            Continue(Write(at, measure.Bit, bit), after);
        }
    }

    private static Machine Write(Machine at, int cell, bool value) =>
        new(at.Next + 1, Liveness.With(at.Bits, cell, value), Liveness.With(at.Defined, cell, true));

    private void Continue(Machine at, QuantumState state)
    {
        for (
            var turn = 0;
            turn < StepsPerTurn && at.Next < program.Code.Length && program.Code[at.Next] is not MeasureInto;
            turn++, Steps++
        )
            at = Step(Forget(at, state), state);
        at = Forget(at, state);
        if (at.Next < program.Code.Length)
            Pause(at, state);
        else
            Finish(at, state);
    }

    /// <summary>Drops what is dead, so that it takes no memory and keeps no branches apart.</summary>
    private Machine Forget(Machine at, QuantumState state)
    {
        for (var dead = at.Defined & ~live[at.Next]; !dead.IsZero; dead &= dead - 1)
            state.TraceOut((int)BigInteger.TrailingZeroCount(dead));
        return new(at.Next, at.Bits & live[at.Next], at.Defined & live[at.Next]);
    }

    private Machine Step(Machine at, QuantumState state)
    {
        switch (program.Code[at.Next])
        {
            case ApplyGate gate:
                Require(at, gate.Span, [.. gate.Targets, .. gate.Controls]);
                state.Apply(gate.Matrix, gate.Targets, gate.Controls);
                return at with { Next = at.Next + 1 };
            case Reset reset:
                state.Prepare(reset.Qubit);
                return Write(at, reset.Qubit, false);
            case SetBit set:
                Require(at, set.Span, set.Value.Reads);
                return Write(at, set.Bit, set.Value.Holds(at.Bits));
            case var other:
                var jump = (Jump)other;
                Require(at, jump.Span, jump.Unless?.Reads ?? []);
                return at with { Next = at.Next + 1 + (jump.Unless?.Holds(at.Bits) == true ? 0 : jump.Distance) };
        }
    }

    private void Finish(Machine at, QuantumState state)
    {
        Require(at, top, reported.SelectMany(each => each.Cells));
        bool Bit(int index) => Liveness.Has(at.Bits, reported[0].First + index);
        if (Layout is null)
        {
            Halt(
                [
                    .. reported.Select(each =>
                        (each.Name, string.Concat(each.Cells.Reverse().Select(cell => Liveness.Has(at.Bits, cell) ? '1' : '0')))
                    ),
                ],
                state.Keep([])
            );
        }
        else if (Layout.AbortBit is { } aborted && Bit(aborted))
        {
            Abort(state);
        }
        else
        {
            var (values, wires) = LayoutText.Read(Layout.Outputs, Bit);
            Require(at, top, wires.Select(Cell));
            Halt(values, state.Keep(Distinct(wires)));
        }
    }

    private int Cell(int wire) =>
        wire < qubits.Count
            ? qubits[wire]
            : throw DiagnosticException.Error(Fault, top, $"the header names q[{wire}], which is not declared");

    private List<int> Distinct(IEnumerable<int> wires) =>
        wires.Select(Cell).ToList() is var cells && cells.Distinct().Count() == cells.Count
            ? cells
            : throw DiagnosticException.Error(Fault, top, "the header names one qubit twice");

    private void Require(Machine at, SourceSpan span, IEnumerable<int> cells)
    {
        foreach (var cell in cells.Where(cell => !Liveness.Has(at.Defined, cell)))
        {
            var owner = program.Declarations.Last(each => each.First <= cell);
            throw DiagnosticException.Error(
                Fault,
                span,
                $"{owner.Name}[{cell - owner.First}] is used before it is {(owner.IsQuantum ? "reset" : "written")}"
            );
        }
    }
}
