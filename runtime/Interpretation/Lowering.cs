using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// Lays a term out as instructions, so that a place in the program is one number.
/// <code>
/// while b do { M }    ⇒    0: rounds = 0;  1: While b, rounds, else to 4;  2: M;  3: Jump to 1
/// </code>
/// </summary>
internal sealed class Lowering(Dictionary<string, Routine> routines)
{
    private readonly List<Instruction> code = [];
    private readonly Dictionary<Variable, int> numbers = [];
    private readonly List<Range> loops = [];

    public static RoutineCode Of(Procedure procedure, Dictionary<string, Routine> routines)
    {
        Lowering lowering = new(routines);
        lowering.numbers[procedure.Input.Variable] = 0;
        lowering.Lower(procedure.Body);
        lowering.Emit(Opcode.Return, null, procedure.Output.Variable);
        return lowering.Finish(repeated: [Range.All]);
    }

    public static RoutineCode Of(CoreProgram program, Dictionary<string, Routine> routines)
    {
        Lowering lowering = new(routines);
        lowering.Lower(program.Main);
        lowering.Emit(Opcode.Finish, null, [.. program.Results.Select(result => result.Variable)]);
        return lowering.Finish(lowering.loops);
    }

    /// <summary><paramref name="repeated"/> is the code that may run more than once.</summary>
    private RoutineCode Finish(List<Range> repeated)
    {
        TailCalls.Mark(code);
        Literals.Mark(code, [.. numbers.Where(entry => entry.Key.IsTemporary).Select(entry => entry.Value)]);

        // Literals in a loop can be the steps of a value that keeps growing, which the bound may cut.
        foreach (var instruction in repeated.SelectMany(range => code[range]))
            instruction.IsLiteral = false;
        return new([.. code], SlotSharing.Apply(code, numbers.Count, loops));
    }

    private int[] Numbers(params ReadOnlySpan<Variable> variables)
    {
        var operands = new int[variables.Length];
        for (var i = 0; i < operands.Length; i++)
            operands[i] = numbers.TryAdd(variables[i], numbers.Count)
                ? numbers.Count - 1
                : numbers[variables[i]];
        return operands;
    }

    private Instruction Emit(Instruction instruction)
    {
        code.Add(instruction);
        return instruction;
    }

    private Instruction Emit(Opcode opcode, Term? term, params ReadOnlySpan<Variable> variables) =>
        Emit(new(opcode, term, Numbers(variables)));

    private Instruction Constant(Variable target, Value value) =>
        Emit(new(Opcode.Constant, null, Numbers(target)) { Constant = value });

    private void Lower(Term term)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Lower(term));
            return;
        }

        switch (term)
        {
            case Sequence sequence:
                foreach (var part in sequence.Terms)
                    Lower(part);
                break;
            case Case choice:
                var branch = Emit(
                    Opcode.Case,
                    term,
                    choice.LeftVariable,
                    choice.RightVariable,
                    choice.Source
                );
                Lower(choice.Left);
                var skip = Emit(Opcode.Jump, term);
                branch.Destination = code.Count;
                Lower(choice.Right);
                skip.Destination = code.Count;
                break;
            case While loop:
                var done = NewCounter();
                Constant(done, Value.Numeral(0));
                Loop(Emit(Opcode.While, term, loop.Guard, done), loop.Body);
                break;
            case Repeat loop:
                var left = NewCounter();
                Emit(Opcode.Move, term, left, loop.Count);
                Loop(Emit(Opcode.Repeat, term, left), loop.Body);
                break;
            default:
                LowerSimple(term);
                break;
        }
    }

    private Variable NewCounter() => new($"#{code.Count}");

    private void Loop(Instruction test, Term body)
    {
        var start = code.Count - 1;
        Lower(body);
        Emit(Opcode.Jump, test.Term).Destination = start;
        test.Destination = code.Count;
        loops.Add(start..code.Count);
    }

    private Instruction LowerSimple(Term term) =>
        term switch
        {
            Abort => Emit(Opcode.Abort, term),
            NewUnit unit => Constant(unit.Target, Value.Unit),
            Numeral numeral => Emit(
                new(Opcode.Constant, term, Numbers(numeral.Target))
                {
                    Constant = Value.Numeral(numeral.Value),
                    IsLiteral = true,
                }
            ),
            InputQubit input => Constant(input.Target, Value.Qubit(input.Wire)),
            NewQubit qubit => Emit(Opcode.NewQubit, term, qubit.Target),
            Discard discard => Emit(Opcode.Discard, term, discard.Source),
            Copy copy => Emit(Opcode.Copy, term, copy.Target, copy.Source),
            Measure measure => Emit(Opcode.Measure, term, measure.Target, measure.Source),
            Unitary unitary => Emit(
                Opcode.Unitary,
                term,
                [.. unitary.Qubits, .. GateCache.VariablesOf(unitary.Gate)]
            ),
            Inject inject => Emit(
                inject.Side == Side.Left ? Opcode.Left : Opcode.Right,
                term,
                inject.Target,
                inject.Source
            ),
            Pair pair => Emit(Opcode.Pair, term, pair.Target, pair.First, pair.Second),
            Unpair unpair => Emit(Opcode.Unpair, term, unpair.First, unpair.Second, unpair.Source),
            Fold fold => Emit(Opcode.Fold, term, fold.Target, fold.Source),
            Unfold unfold => Emit(Opcode.Unfold, term, unfold.Target, unfold.Source),
            Move move => Emit(Opcode.Move, term, move.Target, move.Source),
            Call call => Emit(
                new(Opcode.Call, term, Numbers(call.Target, call.Source))
                {
                    Callee = routines[call.Procedure],
                }
            ),
            _ => throw new UnreachableException(),
        };
}
