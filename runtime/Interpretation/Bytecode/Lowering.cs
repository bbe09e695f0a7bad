using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Interpretation.Values;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>
/// Turns a core term into a flat list of instructions. A position in the program is then one
/// number, which is cheap to hash and compare when branches merge.
/// <code>
/// while b do { M }        0: iterations = 0
///                         1: While b, iterations; else jump to 4
///                         2: M
///                         3: Jump to 1
/// </code>
/// </summary>
internal sealed class Lowering
{
    private readonly Dictionary<string, Routine> routines;
    private readonly List<Instruction> code = [];

    /// <summary>The variables, numbered in order of first mention.</summary>
    private readonly Dictionary<Variable, int> variableNumbers = [];

    /// <summary>The addresses of each loop, from its test to its jump back.</summary>
    private readonly List<Range> loops = [];

    /// <summary>How many <c>while</c> loops are around the term that is being lowered.</summary>
    private int whileDepth;

    /// <inheritdoc cref="Instruction.IsInArm"/>
    private bool isInArm;

    private Lowering(Dictionary<string, Routine> routines) => this.routines = routines;

    public static RoutineCode LowerProcedure(Procedure procedure, Dictionary<string, Routine> routines)
    {
        Lowering lowering = new(routines);
        lowering.variableNumbers[procedure.Input.Variable] = RoutineCode.InputSlot;
        lowering.Lower(procedure.Body);
        lowering.Emit(Opcode.Return, null, procedure.Output.Variable);
        return lowering.Complete(repeatedCode: [Range.All]);
    }

    public static RoutineCode LowerMain(CoreProgram program, Dictionary<string, Routine> routines)
    {
        Lowering lowering = new(routines);
        lowering.Lower(program.Main);
        var results = program.Results.Select(result => result.Variable);
        lowering.Emit(Opcode.Finish, null, [.. results]);
        return lowering.Complete(repeatedCode: lowering.loops);
    }

    /// <summary>Runs the analyses that need the whole routine, and then assigns slots.</summary>
    /// <param name="repeatedCode">The addresses that may run more than once.</param>
    private RoutineCode Complete(List<Range> repeatedCode)
    {
        TailCallMarker.Mark(code);

        var temporaries = variableNumbers
            .Where(entry => entry.Key.IsTemporary)
            .Select(entry => entry.Value)
            .ToHashSet();
        LiteralMarker.Mark(code, temporaries);

        // A literal that runs again and again may be one step of a value that keeps growing,
        // so the cut-off has to see it.
        foreach (var instruction in repeatedCode.SelectMany(range => code[range]))
            instruction.IsLiteral = false;

        var slotCount = SlotAllocator.AssignSlots(code, variableNumbers.Count, loops);
        return new RoutineCode([.. code], slotCount);
    }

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
                LowerCase(choice);
                break;
            case While loop:
                LowerWhile(loop);
                break;
            case Repeat loop:
                LowerRepeat(loop);
                break;
            case CountedLoop loop:
                LowerCountedLoop(loop);
                break;
            case Barrier barrier:
                Emit(Opcode.Wait, barrier, [.. barrier.Operands]);
                break;
            case Delay delay:
                EmitWithFormulas(Opcode.Wait, delay, delay.Operands, [delay.Duration]);
                break;
            default:
                LowerSimpleTerm(term);
                break;
        }
    }

    private void LowerCase(Case choice)
    {
        // Taking a list or a tree apart is seldom a decision that a device has to wait for.
        var isDecision = code is not [.., { Opcode: Opcode.Unfold }];
        var wasInArm = isInArm;
        isInArm |= isDecision;

        var firstAddress = code.Count + 1;
        var test = Emit(Opcode.Case, choice, choice.LeftVariable, choice.RightVariable, choice.Source);
        Lower(choice.Left);
        var skipRightArm = Emit(Opcode.Jump, choice);

        test.Destination = code.Count;
        Lower(choice.Right);
        skipRightArm.Destination = code.Count;

        isInArm = wasInArm;
        if (isDecision)
            test.Arms = firstAddress..code.Count;
    }

    private void LowerWhile(While loop)
    {
        var iterationsDone = NewCounter();
        EmitConstant(iterationsDone, Value.Numeral(0));
        var test = Emit(Opcode.While, loop, loop.Guard, iterationsDone);
        whileDepth++;
        LowerLoopBody(test, loop.Body);
        whileDepth--;
    }

    private void LowerRepeat(Repeat loop)
    {
        var iterationsLeft = NewCounter();
        Emit(Opcode.Move, loop, iterationsLeft, loop.Count);
        var test = Emit(Opcode.Repeat, loop, iterationsLeft);
        LowerLoopBody(test, loop.Body);
    }

    /// <summary>The bounds move to variables of their own, since the body may reuse their names.</summary>
    private void LowerCountedLoop(CountedLoop loop)
    {
        var from = NewCounter();
        Emit(Opcode.Move, loop, from, loop.From);
        var to = NewCounter();
        Emit(Opcode.Move, loop, to, loop.To);
        var test = Emit(Opcode.CountedLoop, loop, loop.Counter, from, to);
        LowerLoopBody(test, loop.Body);
    }

    /// <param name="test">The instruction that was emitted last.</param>
    private void LowerLoopBody(Instruction test, Term body)
    {
        var testAddress = code.Count - 1;
        Lower(body);

        var jumpBack = Emit(Opcode.Jump, test.Term);
        jumpBack.Destination = testAddress;
        test.Destination = code.Count;
        loops.Add(testAddress..code.Count);
    }

    /// <summary>Emits the one instruction of a term that contains no other term.</summary>
    private Instruction LowerSimpleTerm(Term term) =>
        term switch
        {
            Abort => Emit(Opcode.Abort, term),
            NewUnit unit => EmitConstant(unit.Target, Value.Unit),
            Numeral numeral => EmitNumeral(numeral),
            InputQubit input => EmitConstant(input.Target, Value.Qubit(input.Wire)),
            NewQubit qubit => Emit(Opcode.NewQubit, term, qubit.Target),
            Discard discard => Emit(Opcode.Discard, term, discard.Source),
            Copy copy => Emit(Opcode.Copy, term, copy.Target, copy.Source),
            Measure measure => Emit(Opcode.Measure, term, measure.Target, measure.Source),
            Unitary unitary => EmitUnitary(unitary),
            Inject inject => EmitInject(inject),
            Pair pair => Emit(Opcode.Pair, term, pair.Target, pair.First, pair.Second),
            Unpair unpair => Emit(Opcode.Unpair, term, unpair.First, unpair.Second, unpair.Source),
            Fold fold => Emit(Opcode.Fold, term, fold.Target, fold.Source),
            Unfold unfold => Emit(Opcode.Unfold, term, unfold.Target, unfold.Source),
            Move move => Emit(Opcode.Move, term, move.Target, move.Source),
            Call call => EmitCall(call),
            Primitive primitive => EmitPrimitive(primitive),
            RealValue real => EmitWithFormulas(Opcode.Real, term, [real.Target], [real.Formula]),
            NewQubits qubits => Emit(Opcode.NewQubits, term, qubits.Target, qubits.Count),
            ListLength length => Emit(Opcode.Length, term, length.Target, length.List),
            CopyItem copy => Emit(Opcode.CopyItem, term, copy.Target, copy.List, copy.Index),
            TakeItems take => EmitTake(take),
            PutItems put => EmitPut(put),
            _ => throw new UnreachableException(),
        };

    private Instruction EmitConstant(Variable target, Value value)
    {
        Instruction constant = new(Opcode.Constant, null, NumbersOf(target)) { Constant = value };
        return Append(constant);
    }

    private Instruction EmitNumeral(Numeral numeral)
    {
        Instruction constant = new(Opcode.Constant, numeral, NumbersOf(numeral.Target))
        {
            Constant = Value.Numeral(numeral.Value),
        };
        return Append(constant);
    }

    private Instruction EmitUnitary(Unitary unitary) =>
        EmitWithFormulas(Opcode.Unitary, unitary, unitary.Qubits, unitary.Gate.Arguments);

    private Instruction EmitWithFormulas(
        Opcode opcode,
        Term term,
        ImmutableArray<Variable> variables,
        ImmutableArray<Formula> formulas
    )
    {
        var read = formulas.SelectMany(formula => formula.Variables()).Distinct().ToImmutableArray();
        var operands = NumbersOf([.. variables, .. read]);
        return Append(new Instruction(opcode, term, operands) { FormulaVariables = read });
    }

    private Instruction EmitPrimitive(Primitive primitive) =>
        Emit(Opcode.Primitive, primitive, [primitive.Target, .. primitive.Operands]);

    private Instruction EmitTake(TakeItems take) =>
        Emit(Opcode.TakeItems, take, [take.Rest, .. take.Items, .. take.Indices, take.List]);

    private Instruction EmitPut(PutItems put) =>
        Emit(Opcode.PutItems, put, [put.List, .. put.Items, .. put.Indices, put.Rest]);

    private Instruction EmitInject(Inject inject)
    {
        if (inject.Side == Side.Left)
            return Emit(Opcode.Left, inject, inject.Target, inject.Source);
        return Emit(Opcode.Right, inject, inject.Target, inject.Source);
    }

    private Instruction EmitCall(Call call)
    {
        var operands = NumbersOf(call.Target, call.Source);
        var callee = routines[call.Procedure];
        return Append(new Instruction(Opcode.Call, call, operands) { Callee = callee });
    }

    private Instruction Emit(Opcode opcode, Term? term, params ReadOnlySpan<Variable> variables) =>
        Append(new Instruction(opcode, term, NumbersOf(variables)));

    private Instruction Append(Instruction instruction)
    {
        instruction.IsInWhile = whileDepth > 0;
        instruction.IsInArm = isInArm;
        code.Add(instruction);
        return instruction;
    }

    /// <summary>A variable for a loop's count. No variable of the program starts with '#'.</summary>
    private Variable NewCounter() => new($"#{code.Count}");

    private int[] NumbersOf(params ReadOnlySpan<Variable> variables)
    {
        var numbers = new int[variables.Length];
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = NumberOf(variables[i]);
        return numbers;
    }

    private int NumberOf(Variable variable)
    {
        if (variableNumbers.TryGetValue(variable, out var number))
            return number;

        number = variableNumbers.Count;
        variableNumbers[variable] = number;
        return number;
    }
}
