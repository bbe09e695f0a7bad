using System.Diagnostics;
using Qplc.Language.Diagnostics;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// Runs the classical part of a file from a class's checkpoint to the next one. There is no quantum
/// state: a gate only uses its qubits, and a measurement gives an unknown bit.
/// </summary>
internal sealed class AbstractRun
{
    /// <summary>A count that goes down from more than this is taken to count a loop's iterations.</summary>
    private const int MaxFollowedCountdown = 16;

    private readonly FileFacts file;
    private readonly Transition transition;
    private int position;

    public AbstractRun(FileFacts file, StateClass start, Choices choices)
    {
        this.file = file;
        transition = new(start);
        Memory = new(file, transition, choices);
        position = start.Example.Position;
    }

    public int Steps { get; private set; }

    private AbstractMemory Memory { get; }

    private Frame Frame => Memory.Frame;

    public Transition ToCheckpoint()
    {
        try
        {
            while (Step())
            {
                if (!file.IsCheckpoint(Frame.Routine, position))
                    continue;
                transition.Arrival = Memory.StateAt(position);
                break;
            }
        }
        catch (DiagnosticException)
        {
            // A fault ends the run, but only for states that have the same operands.
            Memory.Steer();
        }
        catch (UnknownIndexException)
        {
            transition.Uses = file.Globals;
        }

        return transition;
    }

    /// <summary>Whether a value only passes a bit on, so that it can stay unknown.</summary>
    private static bool IsCopyOfBit(Expression value) =>
        value.Type.Kind is TypeKind.Bit or TypeKind.Bool
        && value is Load or Unary { Operand: Load, Operation: not IntegerOperation.IsZero };

    private static bool IsDecrement(Expression value)
    {
        if (value is Unary { Operation: IntegerOperation.Convert } conversion)
            value = conversion.Operand;
        return value
            is Binary { Operation: IntegerOperation.Subtract, Right: Constant { Value.Integer.IsOne: true } };
    }

    /// <summary>Returns false if the run has ended.</summary>
    private bool Step()
    {
        Steps++;
        var instruction = Frame.Routine.Code.ElementAtOrDefault(position);
        position++;
        switch (instruction)
        {
            case ApplyGate gate:
                UseQubits(gate.Qubits);
                UseValues(gate.Use.Expressions);
                break;
            case ApplyChannel channel:
                UseQubits(channel.Qubits);
                break;
            case ResetQubit reset:
                Memory.Store(Frame.LabelOf(Memory.Find(reset.Qubit)), 0, CellSet.Empty);
                break;
            case MeasureQubit measure:
                UseQubits([measure.Qubit]);
                Memory.Store(SlotOf(measure.Bit), null, CellSet.Empty);
                break;
            case Wait wait:
                Memory.Find(wait.Qubits);
                UseValues([wait.Duration]);
                break;
            case Assign assign:
                RunAssign(assign);
                break;
            case Copy copy:
                StoreAll(Array.ConvertAll(copy.Target, SlotOf), FetchAll(copy.Source.Select(SlotOf)));
                break;
            case Clear clear:
                Array.ForEach(Memory.Find(clear.Target), Memory.Erase);
                break;
            case Jump jump:
                if (jump.Unless is null || !Memory.Holds(jump.Unless))
                    position = jump.Target.Position;
                break;
            case AssertDisjoint check:
                Memory.Find([.. check.Written, .. check.Read]);
                break;
            case Call call:
                Enter(call);
                break;
            case null when Frame.Caller is { } caller:
                ReturnTo(caller);
                break;
            case null or EndProgram:
                new AbstractResult(file, Memory).Read();
                return false;
            case Fail:
                return false;
            default:
                throw new UnreachableException();
        }

        return true;
    }

    private int SlotOf(Address address) => Frame.Offset + Memory.Find(address);

    private void UseQubits(Address[] qubits)
    {
        foreach (var cell in Memory.Find(qubits))
            Memory.Fetch(Frame.LabelOf(cell));
        Memory.Use();
    }

    private void UseValues(IEnumerable<Expression> expressions)
    {
        Memory.Guesses = false;
        foreach (var expression in expressions)
            Memory.Estimate(expression);
        Memory.Use();
        Memory.Guesses = true;
    }

    private void RunAssign(Assign assign)
    {
        var cells = Memory.Find(assign.Target);
        Memory.Guesses = !IsCopyOfBit(assign.Value);
        var value = Memory.Estimate(assign.Value);
        Memory.Guesses = true;

        // Each iteration would otherwise have classes of its own.
        var maxFollowed = Math.Max(MaxFollowedCountdown, file.WidestIndex);
        if (IsDecrement(assign.Value) && value?.Integer > maxFollowed)
            value = null;
        Memory.Store(assign.Value.Type, cells, value, Memory.Sources);

        // An expression that may fault needs its operands, even if nothing needs its value.
        if (file.Totals.OperandsOf(assign.Value) is null)
            Memory.Use();
        else
            Memory.TakeSources();
    }

    private List<Content> FetchAll(IEnumerable<int> slots)
    {
        List<Content> contents = [];
        foreach (var slot in slots)
        {
            var word = Memory.Fetch(slot);
            contents.Add(new(word, Memory.Sources));
            Memory.Use();
        }

        return contents;
    }

    private void StoreAll(IEnumerable<int> slots, List<Content> contents)
    {
        Steps += contents.Count;
        foreach (var (slot, content) in slots.Zip(contents))
            Memory.Store(slot, content.Word, content.Origins);
    }

    private void Enter(Call call)
    {
        Frame callee = new(Frame, position - 1, call, Memory.Find(call.Qubits));
        var parameters = call.Callee.Arguments.Select(cell => callee.Offset + cell);
        StoreAll(parameters, FetchAll(call.Arguments.Select(SlotOf)));
        Memory.Frame = callee;
        position = 0;
    }

    private void ReturnTo(Frame caller)
    {
        var callee = Frame;
        var results = FetchAll(callee.Routine.Results.Select(cell => callee.Offset + cell));
        Memory.Frame = caller;
        var call = (Call)caller.Routine.Code[callee.CallPosition];
        StoreAll(call.Results.Select(SlotOf), results);
        position = callee.CallPosition + 1;
    }

    private readonly record struct Content(long? Word, CellSet Origins);
}
