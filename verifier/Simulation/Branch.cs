using Qplc.Runtime.States;
using Qplc.Verifier.Reading;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;

namespace Qplc.Verifier.Simulation;

/// <summary>A branch while it runs. Whenever it moves, it forgets the values and traces out the qubits that have died.</summary>
/// <param name="start">Where it starts.</param>
/// <param name="state">Its qubits, which it changes in place.</param>
/// <param name="checksUse">Whether it is a fault to use a qubit before it is reset, or a variable before it is written.</param>
internal sealed class Branch(Machine start, QuantumState state, bool checksUse) : Memory
{
    private WordMap values = start.Values;
    private CellSet defined = start.Defined;

    public Frame Frame { get; private set; } = start.Frame;

    public int Position { get; private set; } = start.Position;

    public QuantumState State => state;

    public Machine Machine => new(Frame, Position, values, defined);

    /// <summary>Null at the end of the routine.</summary>
    public Instruction? Next => Position < Frame.Routine.Code.Count ? Frame.Routine.Code[Position] : null;

    public override long this[int cell]
    {
        get
        {
            Require(Frame.Offset + cell, cell, "written");
            return values[Frame.Offset + cell];
        }
        set
        {
            if (Outlives(cell))
                Store(Frame.Offset + cell, value);
        }
    }

    /// <summary>Whether a cell is live after the next instruction.</summary>
    public bool Outlives(int cell) => Frame.Live[Position + 1].Contains(cell);

    /// <summary>The label of a qubit that is about to be used.</summary>
    public int Use(int qubit)
    {
        Require(Frame.Label(qubit), qubit, "reset");
        return Frame.Label(qubit);
    }

    /// <summary>Puts a qubit in |0⟩, and gives its label, or null if nothing will use it.</summary>
    public int? Reset(Address qubit)
    {
        var cell = Locate(qubit);
        if (!Outlives(cell))
            return null;
        state.TraceOut(Frame.Label(cell));
        Store(Frame.Label(cell), 0);
        return Frame.Label(cell);
    }

    public void MoveTo(int position)
    {
        Drop(Frame.Live[Position].Except(Frame.Live[position]));
        Position = position;
    }

    public void Enter(Call call)
    {
        var qubits = GateUse.Distinct(call.Span, Locate(call.Qubits));
        Frame callee = new(Frame, Position, call, qubits);
        foreach (var (parameter, argument) in call.Callee.Arguments.Zip(call.Arguments))
        {
            if (this[Locate(argument)] is var word && callee.Live[0].Contains(parameter))
                Store(callee.Offset + parameter, word);
        }

        Drop(Frame.Live[Position].Except(callee.CallerKeeps.With(qubits)));
        (Frame, Position) = (callee, 0);
        Drop([.. Enumerable.Range(0, qubits.Length).Where(qubit => !callee.Live[0].Contains(qubit))]);
    }

    public void Return(Frame caller)
    {
        var (callee, results) = (Frame, Frame.Routine.Results.ConvertAll(cell => this[cell]));
        Drop(callee.Routine.Results);
        (Frame, Position) = (caller, callee.CallPosition);
        foreach (var (target, word) in ((Call)caller.Routine.Code[Position]).Results.Zip(results))
            this[Locate(target)] = word;
        Drop(callee.CallerKeeps.Except(Frame.Live[++Position]));
    }

    /// <summary>Goes to the end of the program, where the store is only read.</summary>
    public void Stop()
    {
        while (Frame.Caller is { } caller)
            Frame = caller;
        Position = Frame.Routine.Code.Count;
    }

    protected override void Erase(int cell) => Forget(Frame.Offset + cell);

    private void Store(int slot, long word) =>
        (values, defined) = (values.With(slot, word), checksUse ? defined.With(slot) : defined);

    private void Forget(int slot) => (values, defined) = (values.With(slot, 0), defined.Without(slot));

    private void Drop(IReadOnlyList<int> cells)
    {
        for (var i = 0; i < cells.Count; i++)
        {
            if (Frame.Routine.IsQubit(cells[i]))
            {
                state.TraceOut(Frame.Label(cells[i]));
                Forget(Frame.Label(cells[i]));
            }
            else
            {
                Erase(cells[i]);
            }
        }
    }

    private void Require(int slot, int cell, string verb)
    {
        if (checksUse && !defined.Contains(slot))
        {
            var span = Next?.Span ?? Frame.Routine.Owner(cell)?.Span ?? default;
            throw QasmErrors.Fault(span, $"{Frame.Routine.Describe(cell)} is used before it is {verb}");
        }
    }
}
