using Qplc.Language.Text;
using Qplc.Runtime.Noise;
using Qplc.Runtime.States;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Lookahead;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// A branch of the simulation while it runs. Whenever it moves, it forgets the values that have
/// died, and traces out the qubits that have.
/// </summary>
/// <remarks>
/// A cell is numbered within its routine, and a slot within the store of all frames. The slot of a
/// classical cell is the cell plus the frame's offset. The slot of a qubit is its label.
/// </remarks>
/// <param name="state">Its qubits, which it changes in place.</param>
/// <param name="checksInitialisation">
/// Whether it is a fault to use a qubit before it is reset, or a variable before it is written.
/// </param>
/// <param name="noise">Null in a run without noise.</param>
internal sealed class Branch(
    ClassicalState start,
    QuantumState state,
    bool checksInitialisation,
    NoisyBranch? noise
) : Memory
{
    private WordMap values = start.Values;
    private CellSet initialised = start.Initialised;
    private KeptCells? kept = start.Kept;

    public Frame Frame { get; private set; } = start.Frame;

    public int Position { get; private set; } = start.Position;

    public WordMap Values => values;

    public bool HasForgotten => kept is not null;

    public QuantumState State => state;

    public NoisyBranch? Noise => noise;

    public bool KeepsTime => noise?.Timeline is not null;

    public ClassicalState ClassicalState =>
        new(Frame, Position, values, initialised) { Timeline = noise?.Timeline, Kept = kept };

    /// <summary>The instruction about to run, or null at the end of the routine.</summary>
    public Instruction? Next => Position < Frame.Routine.Code.Count ? Frame.Routine.Code[Position] : null;

    public override long this[int cell]
    {
        get
        {
            var slot = Frame.Offset + cell;
            RequireKept(slot);
            RequireWritten(cell);
            return values[slot];
        }
        set
        {
            if (IsLiveAfterNext(cell))
                Store(Frame.Offset + cell, value);
        }
    }

    public override void Erase(int cell)
    {
        Forget(Frame.Offset + cell);
        kept = kept?.With(Frame.Offset + cell);
    }

    /// <summary>Checks that a cell may be read, without needing its value.</summary>
    public void RequireWritten(int cell)
    {
        var slot = Frame.Offset + cell;
        if (!IsUninitialised(slot))
            return;

        RequireKept(slot);
        throw QasmErrors.UsedBeforeWritten(SpanOfUse(cell), Frame.Routine.Describe(cell));
    }

    public bool IsLiveAfterNext(int cell) => Frame.Live[Position + 1].Contains(cell);

    /// <summary>Checks that a qubit may be used, and returns its label.</summary>
    public int UseQubit(int cell)
    {
        var label = Frame.LabelOf(cell);
        RequireKept(label);
        if (IsUninitialised(label))
            throw QasmErrors.UsedBeforeReset(SpanOfUse(cell), Frame.Routine.Describe(cell));
        return label;
    }

    /// <summary>Puts a qubit in |0⟩ and returns its label, or null if nothing will use it.</summary>
    public int? Reset(Address qubit)
    {
        var cell = Locate(qubit);
        if (!IsLiveAfterNext(cell))
            return null;

        // A qubit that the state does not hold is in |0⟩.
        var label = Frame.LabelOf(cell);
        state.TraceOut(label);
        Store(label, 0);
        return label;
    }

    /// <summary>Forgets the values, and traces out the qubits, that its class will not use.</summary>
    public void KeepOnly(StateClass forecast, FileFacts file)
    {
        var before = kept ?? new(file.Globals, file.GlobalCount);
        foreach (var slot in before.Slots.Except(forecast.Used).Where(IsGlobal))
        {
            values = values.With(slot, 0);
            state.TraceOut(slot);
        }

        foreach (var slot in initialised.Except(forecast.Read).Where(IsGlobal))
            initialised = initialised.Without(slot);

        // Branches that share the class's own set are quick to compare.
        var after = before with { Slots = forecast.Used };
        foreach (var slot in forecast.Used.Except(before.Slots).Where(IsGlobal))
            after = after.Without(slot);
        kept = after;

        bool IsGlobal(int slot) => slot < file.GlobalCount;
    }

    /// <summary>
    /// Runs an assignment that cannot fault, if one of its operands is forgotten. Its target is then
    /// written, but forgotten too. Shifting a list's vacant slots along does this.
    /// </summary>
    public bool TryAssignForgotten(Address[] target, Address[] operands)
    {
        var sources = Locate(operands);
        if (!Array.Exists(sources, cell => IsForgotten(Frame.Offset + cell)))
            return false;

        Array.ForEach(sources, RequireWritten);
        foreach (var cell in Locate(target).Where(IsLiveAfterNext))
        {
            var slot = Frame.Offset + cell;
            Store(slot, 0);
            kept = kept?.Without(slot);
        }

        return true;
    }

    public void MoveTo(int position)
    {
        Drop(Frame.Live[Position].Except(Frame.Live[position]));
        Position = position;
    }

    public void MoveToNext() => MoveTo(Position + 1);

    public void Enter(Call call)
    {
        var qubits = Locate(call.Qubits);
        Execution.RequireDistinct(qubits, call.Span);
        var callee = new Frame(Frame, Position, call, qubits);
        PassArguments(call, callee);
        Drop(Frame.Live[Position].Except(callee.LiveInCaller.With(qubits)));

        Frame = callee;
        Position = 0;
        for (var parameter = 0; parameter < qubits.Length; parameter++)
        {
            if (!callee.Live[0].Contains(parameter))
                Drop(parameter);
        }
    }

    public void ReturnTo(Frame caller)
    {
        var callee = Frame;
        var results = callee.Routine.Results.ConvertAll(cell => this[cell]);
        Drop(callee.Routine.Results);

        Frame = caller;
        Position = callee.CallPosition;
        var call = (Call)caller.Routine.Code[Position];
        foreach (var (target, word) in call.Results.Zip(results))
            this[Locate(target)] = word;

        Position++;
    }

    /// <summary>Goes to the end of the top level, where the results can be read.</summary>
    public void MoveToEndOfProgram() => Position = Frame.Routine.Code.Count;

    /// <summary>Each argument is read, and so checked, even if the callee will not use it.</summary>
    private void PassArguments(Call call, Frame callee)
    {
        foreach (var (parameter, argument) in call.Callee.Arguments.Zip(call.Arguments))
        {
            var word = this[Locate(argument)];
            if (callee.Live[0].Contains(parameter))
                Store(callee.Offset + parameter, word);
        }
    }

    private void Store(int slot, long word)
    {
        values = values.With(slot, word);
        kept = kept?.With(slot);
        if (checksInitialisation)
            initialised = initialised.With(slot);
    }

    private void Forget(int slot)
    {
        values = values.With(slot, 0);
        initialised = initialised.Without(slot);
    }

    private void Drop(IReadOnlyList<int> deadCells)
    {
        for (var i = 0; i < deadCells.Count; i++)
            Drop(deadCells[i]);
    }

    private void Drop(int deadCell)
    {
        if (!Frame.Routine.IsQubit(deadCell))
        {
            Forget(Frame.Offset + deadCell);
            return;
        }

        var label = Frame.LabelOf(deadCell);
        state.TraceOut(label);
        Forget(label);
    }

    private bool IsForgotten(int slot) => kept is { } cells && cells.Lacks(slot);

    private void RequireKept(int slot)
    {
        if (IsForgotten(slot))
            throw new ForgottenCellException();
    }

    private bool IsUninitialised(int slot) => checksInitialisation && !initialised.Contains(slot);

    /// <summary>No instruction reads a result, so a fault in one points at its declaration.</summary>
    private SourceSpan SpanOfUse(int cell)
    {
        if (Next is { } instruction)
            return instruction.Span;
        return Frame.Routine.FindOwner(cell)?.Span ?? default;
    }
}
