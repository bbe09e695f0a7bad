using Qplc.Language.Core;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Interpretation;

internal enum Progress
{
    Running,

    /// <summary>Running, at a place where a cycle could close: the start of a round or of a call.</summary>
    AtCheckpoint,

    /// <summary>The next instruction measures, or ends the program.</summary>
    Waiting,
    Aborted,
    CutOff,
}

/// <summary>What all the branches of one run share.</summary>
internal sealed record RunContext(ValueHeap Heap, GateCache Gates, CutOffRules? Rules);

/// <summary>One branch between two measurements, with an arm for each of the other rules of the paper's operational semantics.</summary>
internal sealed class Branch(RunContext context, Configuration start, QuantumState state)
{
    /// <summary>Even on a small state, a gate or a new qubit is as much work as this many classical steps.</summary>
    private const int QuantumCost = 4;

    private readonly ValueHeap heap = context.Heap;
    private readonly QubitLabels labels = start.Labels.Clone();
    private Frame frame = start.Top.Thawed();

    public bool IsStatic { get; set; } = start.IsStatic;

    public long Steps { get; private set; }

    public Instruction Next => frame.Code[frame.Next];

    private CutOffRules? RulesInForce => IsStatic ? null : context.Rules;

    public Configuration Freeze() => new(frame, labels, IsStatic);

    /// <summary>Takes the outcome of the measurement that the branch waits at.</summary>
    public void Observe(bool bit)
    {
        var operands = frame.Code[frame.Next++].Operands;
        labels.Release(frame.Take(operands[1]).Index);
        frame.Slots[operands[0]] = heap.Bit(bit);
        IsStatic = false;
    }

    public Progress Step()
    {
        var instruction = Next;
        if (instruction.Opcode is Opcode.Measure or Opcode.Finish)
            return Progress.Waiting;

        Steps++;
        frame.Next++;
        var (slots, at) = (frame.Slots, instruction.Operands);
        switch (instruction.Opcode)
        {
            case Opcode.Abort:
                return Progress.Aborted;
            case Opcode.Constant
                when instruction.Term is Numeral
                    && RulesInForce?.IsTooLarge(instruction, instruction.Constant) == true:
                return Progress.CutOff;
            case Opcode.Constant: // (unit)
                slots[at[0]] = instruction.Constant;
                break;
            case Opcode.NewQubit: // (qbit)
                slots[at[0]] = Value.Qubit(labels.Take());
                state.Prepare(slots[at[0]].Index);
                Steps += QuantumCost;
                break;
            case Opcode.Discard: // (discard)
                Discard(frame.Take(at[0]));
                break;
            case Opcode.Copy: // (copy)
                slots[at[0]] = slots[at[1]];
                break;
            case Opcode.Unitary: // (unitary)
                Apply(instruction);
                break;
            case Opcode.While: // (while), and the appendix's while^n
                return While(instruction, slots[at[0]], ref slots[at[1]]);
            case Opcode.Repeat when slots[at[0]].Number == 0:
                frame.Next = instruction.Destination;
                break;
            case Opcode.Repeat:
                slots[at[0]] = Value.Numeral(slots[at[0]].Number - 1);
                return Progress.AtCheckpoint;
            case Opcode.Left or Opcode.Right: // (left) and (right)
                slots[at[0]] = heap.Inject(instruction.Opcode == Opcode.Right, frame.Take(at[1]));
                break;
            case Opcode.Case: // (caseLeft) and (caseRight)
                var (isRight, content) = heap.Open(frame.Take(at[2]));
                slots[at[isRight ? 1 : 0]] = content;
                if (isRight)
                    frame.Next = instruction.Destination;
                break;
            case Opcode.Pair: // (pair)
                slots[at[0]] = heap.Pair(frame.Take(at[1]), frame.Take(at[2]));
                break;
            case Opcode.Unpair: // (unpair)
                (slots[at[0]], slots[at[1]]) = heap.Unpair(frame.Take(at[2]));
                break;
            case Opcode.Fold when RulesInForce?.IsTooLarge(instruction, slots[at[1]]) == true:
                return Progress.CutOff;
            case Opcode.Fold or Opcode.Unfold or Opcode.Move: // (fold) and (unfold)
                slots[at[0]] = frame.Take(at[1]);
                break;
            case Opcode.Call or Opcode.TailCall: // (call)
                return Enter(instruction.Callee!, frame.Take(at[1]), instruction.Opcode == Opcode.TailCall);
            case Opcode.Return:
                frame = frame.Caller!.Thawed();
                frame.Slots[frame.Code[frame.Next - 1].Operands[0]] = slots[at[0]];
                break;
            case Opcode.Jump: // (seq1) and (seq2) are the order of the instructions
                frame.Next = instruction.Destination;
                break;
        }

        return Progress.Running;
    }

    private void Discard(Value value)
    {
        if (!heap.HasQubits(value))
            return;
        foreach (var label in heap.Qubits(value))
        {
            state.TraceOut(label);
            labels.Release(label);
        }
    }

    private void Apply(Instruction unitary)
    {
        foreach (var (matrix, targets, controls) in context.Gates.ActionsOf(unitary, frame.Slots, heap))
        {
            state.Apply(matrix, LabelsAt(targets, unitary), LabelsAt(controls, unitary));
            Steps += QuantumCost;
        }
    }

    private int[] LabelsAt(ImmutableArray<int> positions, Instruction unitary)
    {
        var found = positions.IsEmpty ? [] : new int[positions.Length];
        for (var i = 0; i < found.Length; i++)
            found[i] = frame.Slots[unitary.Operands[positions[i]]].Index;
        return found;
    }

    private Progress While(Instruction test, Value guard, ref Value rounds)
    {
        var index = ((While)test.Term!).Index;
        if (rounds.Number == index)
            return Progress.Aborted;
        if (!heap.Open(guard).IsRight)
        {
            (frame.Next, rounds) = (test.Destination, default);
            return Progress.Running;
        }

        rounds = Value.Numeral(
            index is not null ? rounds.Number + 1 : context.Rules?.NextRound(rounds.Number) ?? 0
        );
        return RulesInForce?.AreTooManyRounds(rounds.Number) == true
            ? Progress.CutOff
            : Progress.AtCheckpoint;
    }

    /// <summary>A tail call takes the place of its caller's frame.</summary>
    private Progress Enter(Routine callee, Value argument, bool isTailCall)
    {
        var calls = frame.Calls;
        if (callee.Procedure!.Index is { } index)
        {
            if (calls.Indexed[callee.Number] == index)
                return Progress.Aborted;
            calls = calls with { Indexed = CallCounts.Add(calls.Indexed, callee, 1) };
        }

        if (context.Rules is { } rules)
            calls = isTailCall
                ? rules.AfterTailCall(calls, frame.Routine, callee)
                : CutOffRules.AfterCall(calls, callee);
        frame = new(callee, new Value[callee.Code.SlotCount], isTailCall ? frame.Caller : frame, calls);
        frame.Slots[0] = argument;
        return RulesInForce?.AreTooManyCalls(calls, callee) == true ? Progress.CutOff : Progress.AtCheckpoint;
    }
}
