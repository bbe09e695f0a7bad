using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;
using Qplc.Runtime.Noise;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// Runs one branch of a program from one measurement to the next. This is the interpreter's inner
/// loop. It changes its frames and its quantum state in place.
/// </summary>
internal sealed partial class Branch(RunContext context, Configuration start, QuantumState quantum)
{
    /// <summary>Even on a small state, a gate or a new qubit costs this many classical steps.</summary>
    private const int QuantumCost = 4;

    private readonly QuantumState state = quantum;
    private readonly ValueHeap heap = context.Heap;
    private readonly QubitLabels labels = start.Labels.Clone();
    private Frame frame = start.Top.Thaw();

    /// <inheritdoc cref="Configuration.IsStatic"/>
    public bool IsStatic { get; set; } = start.IsStatic;

    public QuantumState State => state;

    public long Steps { get; private set; }

    /// <summary>Null in a run without noise.</summary>
    private NoisyBranch? Noise { get; } = context.Device?.Resume(quantum, start.Timeline);

    /// <summary>The cut-off's rules, unless there is none or it does not apply yet.</summary>
    private CutOffRules? RulesInForce => IsStatic ? null : context.CutOffRules;

    /// <summary>Pauses the branch. It must take no more steps afterwards.</summary>
    public Configuration Freeze() => new(frame, labels, IsStatic) { Timeline = Noise?.Timeline };

    /// <summary>Completes the measurement that the branch is waiting at, with this outcome.</summary>
    public void CompleteMeasurement(bool outcome)
    {
        var measure = frame.NextInstruction;
        frame.ProgramCounter++;

        var qubit = frame.Take(measure.Source);
        Release(qubit.Index);
        frame.Slots[measure.Target] = heap.Bit(outcome);
        IsStatic = false;
    }

    /// <summary>
    /// Runs one instruction. The comments name the rules of the paper's operational semantics.
    /// Its rules (seq1) and (seq2) are the order of the instructions.
    /// </summary>
    public StepResult Step()
    {
        var instruction = frame.NextInstruction;
        if (instruction.Opcode is Opcode.Measure or Opcode.Finish)
            return StepResult.Waiting;

        // A move only renames, and takes next to no time. It counts in a static branch, whose steps
        // have to keep pace with the compiler's.
        if (instruction.Opcode != Opcode.Move || IsStatic)
            Steps++;

        frame.ProgramCounter++;
        var slots = frame.Slots;
        var operands = instruction.Operands;
        switch (instruction.Opcode)
        {
            case Opcode.Abort:
                return StepResult.Aborted;
            case Opcode.Constant: // (unit)
                if (instruction.Term is Numeral numeral && IsOutOfBound(instruction, numeral.Value))
                    return StepResult.Overflowed;
                slots[instruction.Target] = instruction.Constant;
                break;
            case Opcode.NewQubit: // (qbit)
                slots[instruction.Target] = NewQubit();
                break;
            case Opcode.Discard: // (discard)
                Discard(frame.Take(instruction.Source));
                break;
            case Opcode.Copy: // (copy)
                slots[instruction.Target] = slots[instruction.Source];
                break;
            case Opcode.Unitary: // (unitary)
                ApplyUnitary(instruction);
                break;
            case Opcode.While: // (while), and the appendix's while^n
                return TestWhile(instruction, slots[operands[0]], ref slots[operands[1]]);
            case Opcode.Repeat:
                return TestRepeat(instruction, ref slots[operands[0]]);
            case Opcode.Left or Opcode.Right: // (left) and (right)
                var isRight = instruction.Opcode == Opcode.Right;
                slots[instruction.Target] = heap.Inject(isRight, frame.Take(instruction.Source));
                break;
            case Opcode.Case: // (caseLeft) and (caseRight)
                EnterArm(instruction);
                break;
            case Opcode.Pair: // (pair)
                var first = frame.Take(operands[1]);
                var second = frame.Take(operands[2]);
                slots[instruction.Target] = heap.Pair(first, second);
                break;
            case Opcode.Unpair: // (unpair)
                var halves = heap.Unpair(frame.Take(instruction.Source));
                slots[operands[0]] = halves.First;
                slots[operands[1]] = halves.Second;
                break;
            case Opcode.Fold: // (fold)
                if (IsTooLarge(instruction, slots[instruction.Source]))
                    return StepResult.Overflowed;
                slots[instruction.Target] = frame.Take(instruction.Source);
                break;
            case Opcode.Unfold or Opcode.Move: // (unfold)
                slots[instruction.Target] = frame.Take(instruction.Source);
                break;
            case Opcode.Primitive:
                return ApplyPrimitive(instruction);
            case Opcode.Real:
                return EvaluateReal(instruction);
            case Opcode.CountedLoop:
                return TestCountedLoop(instruction);
            case Opcode.NewQubits:
                return NewQubits(instruction);
            case Opcode.Length:
                slots[instruction.Target] = Value.Numeral(heap.Length(slots[instruction.Source]));
                break;
            case Opcode.CopyItem:
                return CopyItem(instruction);
            case Opcode.TakeItems:
                return TakeItems(instruction);
            case Opcode.PutItems:
                PutItems(instruction);
                break;
            case Opcode.Call or Opcode.TailCall: // (call), and the appendix's f^n
                return EnterProcedure(instruction);
            case Opcode.Return:
                ReturnToCaller(slots[instruction.Source]);
                break;
            case Opcode.Wait:
                RunWait(instruction);
                break;
            case Opcode.Jump:
                frame.ProgramCounter = instruction.Destination;
                break;
            default:
                throw new UnreachableException();
        }

        return StepResult.Running;
    }

    private bool IsTooLarge(Instruction fold, Value value) =>
        RulesInForce is { } rules && rules.IsTooLarge(fold, value);

    /// <summary>Gives up this branch alone, so that the results of the others still count.</summary>
    private StepResult StopAtLimit(DiagnosticException limit)
    {
        context.Limit ??= limit.Diagnostic;
        return StepResult.AtLimit;
    }

    private Value NewQubit()
    {
        var label = labels.Allocate();
        state.Prepare(label);
        Noise?.AfterAllocation(label);
        Steps += QuantumCost;
        return Value.Qubit(label);
    }

    private void Discard(Value value)
    {
        // Most values are classical, and this spares them the allocation of an enumerator.
        if (!heap.HasQubits(value))
            return;

        foreach (var label in heap.Qubits(value))
        {
            state.TraceOut(label);
            Release(label);
        }
    }

    private void Release(int label)
    {
        labels.Release(label);
        Noise?.AfterRelease(label);
    }

    private void ApplyUnitary(Instruction unitary)
    {
        foreach (var gate in context.Gates.GatesOf(unitary, frame.Slots))
        {
            var targets = LabelsAt(gate.Targets, unitary);
            var controls = LabelsAt(gate.Controls, unitary);
            if (Noise is null)
                state.Apply(gate.Matrix, targets, controls);
            else
                ApplyNoisily(Noise, gate, targets, controls, unitary.IsInArm);
            Steps += QuantumCost;

            // One declared gate can expand to millions, with no pause among them.
            context.NoteWork(QuantumCost);
        }
    }

    private int[] LabelsAt(ImmutableArray<int> positions, Instruction unitary)
    {
        if (positions.IsEmpty)
            return [];

        var found = new int[positions.Length];
        for (var i = 0; i < found.Length; i++)
        {
            var slot = unitary.Operands[positions[i]];
            found[i] = frame.Slots[slot].Index;
        }

        return found;
    }

    private void EnterArm(Instruction choice)
    {
        AwaitDecision(choice);
        var (isRight, content) = heap.Open(frame.Take(choice.Source));
        if (isRight)
        {
            frame.Slots[choice.Operands[1]] = content;
            frame.ProgramCounter = choice.Destination;
        }
        else
        {
            frame.Slots[choice.Operands[0]] = content;
        }
    }

    private StepResult TestWhile(Instruction test, Value guard, ref Value iterations)
    {
        Noise?.AwaitIteration();
        var maxIterations = ((While)test.Term!).Index;
        if (iterations.Number == maxIterations)
            return StepResult.Aborted;

        if (!IsSet(guard))
        {
            iterations = default;
            frame.ProgramCounter = test.Destination;
            return StepResult.Running;
        }

        // Iterations are counted only where something limits them, since a count keeps the
        // branches of different iterations from merging.
        if (maxIterations is not null)
            iterations = Value.Numeral(iterations.Number + 1);
        else if (context.CutOffRules is { } counting)
            iterations = Value.Numeral(counting.CountIteration(iterations.Number));

        if (RulesInForce is { } rules && rules.AreTooManyIterations(iterations.Number))
            return StepResult.Overflowed;
        return StepResult.AtCheckpoint;
    }

    private StepResult TestRepeat(Instruction test, ref Value iterationsLeft)
    {
        if (iterationsLeft.Number == 0)
        {
            frame.ProgramCounter = test.Destination;
            return StepResult.Running;
        }

        iterationsLeft = Value.Numeral(iterationsLeft.Number - 1);
        return StepResult.AtCheckpoint;
    }

    private StepResult EnterProcedure(Instruction call)
    {
        var callee = call.Callee!;
        var argument = frame.Take(call.Source);

        var calls = frame.Calls;
        if (callee.Procedure!.Index is { } maxActive)
        {
            if (calls.Indexed[callee.Number] == maxActive)
                return StepResult.Aborted;
            calls = calls.WithIndexedCall(callee);
        }

        if (call.Opcode == Opcode.TailCall)
        {
            calls = context.CutOffRules?.CountTailCall(calls, frame.Routine, call) ?? calls;
            frame = Frame.Start(callee, frame.Caller, calls);
        }
        else
        {
            if (context.CutOffRules is not null)
                calls = CutOffRules.CountCall(calls, call);
            frame = Frame.Start(callee, frame, calls);
        }

        frame.Slots[RoutineCode.InputSlot] = argument;
        if (RulesInForce is { } rules && rules.AreTooManyCalls(calls, callee))
            return StepResult.Overflowed;
        return StepResult.AtCheckpoint;
    }

    private void ReturnToCaller(Value result)
    {
        frame = frame.Caller!.Thaw();
        frame.Slots[frame.PreviousInstruction.Target] = result;
    }
}
