using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>
/// Runs the interpreter's bytecode on symbolic values. A branch on a symbolic bit runs both arms,
/// each under its guard, and merges their variables where they meet.
/// </summary>
internal sealed partial class SourceRun
{
    /// <summary>The steps that each qubit of a new list costs, as in the interpreter.</summary>
    private const int NewQubitCost = 4;

    /// <summary>Of one <c>while</c>. The interpreter can prove a loop endless, and this cannot.</summary>
    private const int MaxIterations = 50_000;

    /// <summary>Each such call lengthens the guard, so going deeper takes quadratic time.</summary>
    private const int MaxPartialCalls = 512;

    private readonly SymbolicSource source;
    private readonly ISymbolicDevice device;
    private readonly BitLogic logic;
    private readonly StepBudget budget;
    private readonly ValueAlgebra algebra;
    private readonly Primitives primitives;
    private SourceFrame frame;
    private SourceStrand strand;
    private int nextLabel;
    private SymbolicResult? result;

    public SourceRun(SymbolicSource source, ISymbolicDevice device, BitLogic logic, StepBudget budget)
    {
        this.source = source;
        this.device = device;
        this.logic = logic;
        this.budget = budget;
        algebra = new(logic, budget);
        primitives = new(logic, algebra, budget);
        frame = new(source.Main, null, [], CallCounts.None(source.Program.Procedures.Count));
        strand = Start(source.Main, new Guard(logic));
    }

    public SymbolicResult ToEnd()
    {
        if (!source.Program.OpenInputs.IsEmpty)
            throw new DeclinedException("it has an input with no value");

        while (nextLabel < source.Program.InputWireCount)
            device.AddInput(nextLabel++);

        while (result is null)
        {
            budget.Spend();
            if (!frame.IsUndivided)
                strand = frame.Schedule(strand);
            if (device is ILoopWatcher { IsWatching: true } watcher)
                ReportLoopHead(watcher);
            Step(frame.Code[strand.Position++]);
        }

        return result;
    }

    private static SourceStrand Start(Routine routine, Guard guard) =>
        new(new SymbolicValue?[routine.Code.SlotCount]) { Guard = guard };

    private static SymbolicValue ValueOf(Value constant) =>
        constant.Kind switch
        {
            ValueKind.Unit => UnitValue.Instance,
            ValueKind.Numeral => new NumberValue(Word.Of(constant.Number)),
            ValueKind.Qubit => new QubitValue(constant.Index),
            _ => throw new UnreachableException(),
        };

    private void Step(Instruction instruction)
    {
        var slots = strand.Slots;
        var operands = instruction.Operands;
        switch (instruction.Opcode)
        {
            case Opcode.Abort:
                Abort();
                break;
            case Opcode.Constant:
                slots[instruction.Target] = ValueOf(instruction.Constant);
                break;
            case Opcode.NewQubit:
                slots[instruction.Target] = NewQubit();
                break;
            case Opcode.Discard:
                Discard(strand.Take(instruction.Source));
                break;
            case Opcode.Copy:
                slots[instruction.Target] = slots[instruction.Source];
                break;
            case Opcode.Measure:
                slots[instruction.Target] = Measure((QubitValue)strand.Take(instruction.Source));
                break;
            case Opcode.Unitary:
                ApplyUnitary(instruction);
                break;
            case Opcode.While:
                TestWhile(instruction);
                break;
            case Opcode.Repeat:
                TestRepeat(instruction);
                break;
            case Opcode.Left:
                slots[instruction.Target] = new SumValue(Bit.False, strand.Take(instruction.Source), null);
                break;
            case Opcode.Right:
                slots[instruction.Target] = new SumValue(Bit.True, null, strand.Take(instruction.Source));
                break;
            case Opcode.Case:
                EnterArms(instruction);
                break;
            case Opcode.Pair:
                var first = strand.Take(operands[1]);
                slots[instruction.Target] = new PairValue(first, strand.Take(operands[2]));
                break;
            case Opcode.Unpair:
                var pair = (PairValue)strand.Take(instruction.Source);
                slots[operands[0]] = pair.First;
                slots[operands[1]] = pair.Second;
                break;
            case Opcode.Fold:
                var type = ((Fold)instruction.Term!).Type;
                slots[instruction.Target] = algebra.Fold(strand.Take(instruction.Source), type);
                break;
            case Opcode.Unfold or Opcode.Move:
                slots[instruction.Target] = strand.Take(instruction.Source);
                break;
            case Opcode.Primitive:
                ApplyPrimitive(instruction);
                break;
            case Opcode.Real:
                EvaluateReal(instruction);
                break;
            case Opcode.CountedLoop:
                TestCountedLoop(instruction);
                break;
            case Opcode.NewQubits:
                slots[instruction.Target] = NewQubits(strand.Take(instruction.Source));
                break;
            case Opcode.Length:
                var length = Indexable(slots[instruction.Source]!).Length;
                slots[instruction.Target] = new NumberValue(Word.Of(length));
                break;
            case Opcode.CopyItem:
                CopyItem(instruction);
                break;
            case Opcode.TakeItems:
                TakeItems(instruction);
                break;
            case Opcode.PutItems:
                PutItems(instruction);
                break;
            case Opcode.Wait:
                break;
            case Opcode.Call or Opcode.TailCall:
                Call(instruction);
                break;
            case Opcode.Return:
                Return(slots[instruction.Source]!);
                break;
            case Opcode.Jump:
                strand.Position = instruction.Destination;
                break;
            case Opcode.Finish:
                Finish(instruction);
                break;
            default:
                throw new DeclinedException($"it has an operation of the kind {instruction.Opcode}");
        }
    }

    /// <summary>Runs that abort are paths of their own, so that the others' results stay affine.</summary>
    private void Abort()
    {
        logic.Decide(strand.Guard.Condition);
        result = SymbolicResult.Of(RunEnding.Abort);
    }

    private SumValue Measure(QubitValue qubit) =>
        SumValue.Of(device.Measure(qubit.Label, strand.Guard.Condition));

    private void ApplyUnitary(Instruction unitary)
    {
        foreach (var (gate, isRenaming) in source.Gates.Of(unitary, strand, algebra))
        {
            budget.SpendOnGate();
            device.Apply(gate, strand.Guard.Condition);
            if (device is not INoisySymbolicDevice noisy || isRenaming)
                continue;
            if (gate.Controls.Length > 0 || !noisy.Noise.IsVirtual(gate.Matrix))
                noisy.AfterGate(gate.Qubits, strand.Guard.Condition);
        }
    }

    private QubitValue NewQubit()
    {
        if (device is INoisySymbolicDevice noisy)
            noisy.Allocate(nextLabel, strand.Guard.Condition);
        return new(nextLabel++);
    }

    private void Discard(SymbolicValue whole)
    {
        if (!whole.MayHaveQubits)
            return;

        Stack<SymbolicValue> pending = new([whole]);
        while (pending.TryPop(out var value))
        {
            if (value is QubitValue qubit)
            {
                device.Reset(qubit.Label, strand.Guard.Condition);
            }
            else if (value is PairValue { MayHaveQubits: true } pair)
            {
                pending.Push(pair.Second);
                pending.Push(pair.First);
            }
            else if (value.MayHaveQubits)
            {
                var sum = algebra.AsSum(value);
                var isRight = logic.Decide(strand.Guard.Within(sum.IsRight));
                pending.Push(isRight ? sum.Right! : sum.Left!);
            }
        }
    }

    /// <summary>Sends the runs in which a test holds to a position. Returns their strand, if any.</summary>
    private SourceStrand? Branch(Bit test, int position)
    {
        if (test.IsFalse)
            return null;

        if (test.IsTrue)
        {
            strand.Position = position;
            return strand;
        }

        var other = strand.Divide(test, position);
        frame.Add(other, algebra);
        return other;
    }

    private void EnterArms(Instruction choice)
    {
        var sum = algebra.AsSum(strand.Take(choice.Source));
        var isRight = strand.Guard.Within(sum.IsRight);
        if (Branch(isRight, choice.Destination) is { } right)
            right.Slots[choice.Operands[1]] = sum.Right;
        if (!isRight.IsTrue)
            strand.Slots[choice.Operands[0]] = sum.Left;
    }

    private void TestWhile(Instruction test)
    {
        var counter = test.Operands[1];
        var iterations = strand.Guard.Decide(algebra.AsNumber(strand.Take(counter)));
        if (iterations == ((While)test.Term!).Index)
        {
            Abort();
            return;
        }

        if (iterations > MaxIterations)
            throw new DeclinedException("it has a loop that may never end");

        var condition = (SumValue)strand.Slots[test.Operands[0]]!;
        var goesOn = strand.Guard.Within(condition.IsRight);
        Branch(!goesOn, test.Destination);
        if (!goesOn.IsFalse)
            strand.Slots[counter] = new NumberValue(Word.Of(iterations + 1));
    }

    private void TestRepeat(Instruction test)
    {
        var counter = test.Operands[0];
        var iterationsLeft = algebra.AsSum(strand.Take(counter));
        var goesOn = strand.Guard.Within(iterationsLeft.IsRight);
        Branch(!goesOn, test.Destination);
        if (!goesOn.IsFalse)
            strand.Slots[counter] = iterationsLeft.Right;
    }

    private void Call(Instruction call)
    {
        // A strand stays at its call until the result comes.
        strand.Position--;
        var callee = call.Callee!;
        if (frame.IsUndivided && call.Opcode == Opcode.TailCall)
            Enter(callee, [strand], frame.Caller, frame.Callers);
        else if (frame.IsUndivided || callee != frame.Routine)
            Enter(callee, [strand]);
        else
            CallTogether(callee);
    }

    /// <summary>Makes one recursive call for all the arms that make one.</summary>
    private void CallTogether(Routine callee)
    {
        var lastPartner = source.ExclusiveCalls.LastPartnerOf(frame.Code, strand.Position);
        if (frame.Defer(strand, lastPartner) is { } next)
            strand = next;
        else
            Enter(callee, [strand, .. frame.TakeDeferred()]);
    }

    private void Enter(Routine callee, SourceStrand[] callers) => Enter(callee, callers, frame, callers);

    private void Enter(
        Routine callee,
        ReadOnlySpan<SourceStrand> callers,
        SourceFrame? returnFrame,
        SourceStrand[] returnStrands
    )
    {
        var calls = frame.Calls;
        if (callee.Procedure!.Index is { } maxActive)
        {
            if (calls.Indexed[callee.Number] == maxActive)
            {
                Abort();
                return;
            }

            calls = calls.WithIndexedCall(callee);
        }

        var guard = callers[0].Guard;
        var argument = TakeArgument(callers[0]);
        foreach (var caller in callers[1..])
        {
            (guard, var isEarlier) = guard.Join(caller.Guard);
            argument = algebra.Select(isEarlier, argument, TakeArgument(caller))!;
        }

        frame = new(callee, returnFrame, returnStrands, calls);
        if (frame.PartialCalls > MaxPartialCalls)
            throw new DeclinedException("it has a recursion that measures until some outcome");

        strand = Start(callee, guard);
        strand.Slots[RoutineCode.InputSlot] = argument;
    }

    private SymbolicValue TakeArgument(SourceStrand caller) =>
        caller.Take(frame.Code[caller.Position].Source);

    private void Return(SymbolicValue value)
    {
        var callers = frame.Callers;
        frame = frame.Caller!;
        foreach (var caller in callers)
            caller.Slots[frame.Code[caller.Position++].Target] = value;

        strand = callers[0];
        foreach (var other in callers.AsSpan(1))
            frame.Add(other, algebra);
    }

    private void Finish(Instruction finish)
    {
        ResultLayouts layouts = new(algebra, budget);
        List<OutputLayout> outputs = [];
        foreach (var (output, slot) in source.Program.Results.Zip(finish.Operands))
        {
            var layout = layouts.Build(strand.Slots[slot]!, output.Type);
            outputs.Add(new(output.Variable.Name, layout));
        }

        Func<int, Bit>? measure = null;
        if (source.Measures)
            measure = label => device.Measure(label, Bit.True);
        result = new FeatureReader(logic, layouts.BitAt, measure).Read(outputs);
    }
}
