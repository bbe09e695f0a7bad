using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

// The instructions that compute with numbers, and that reach into lists.
internal sealed partial class SourceRun
{
    private void ApplyPrimitive(Instruction instruction)
    {
        var operation = ((Primitive)instruction.Term!).Operator;

        // Not has one operand, which is then both of these.
        var left = strand.Slots[instruction.Operands[1]]!;
        var right = strand.Take(instruction.Source);
        strand.Take(instruction.Operands[1]);
        if (!AbortsIf(primitives.Aborts(operation, left, right)))
            strand.Slots[instruction.Target] = primitives.Apply(operation, left, right, strand.Guard);
    }

    private void EvaluateReal(Instruction instruction)
    {
        var formula = ((RealValue)instruction.Term!).Formula;
        if (Formulas.AsReal(Formulas.Evaluate(formula, [], Read)) is { } number)
            strand.Slots[instruction.Target] = new FloatValue(number + 0.0);
        else
            Abort();

        double Read(Variable variable) =>
            algebra.DecideReal(strand.Slots[instruction.SlotOf(variable)]!, strand.Guard);
    }

    /// <summary>Takes the counter's next value from one end of the range that is left.</summary>
    private void TestCountedLoop(Instruction test)
    {
        var arithmetic = algebra.Arithmetic;
        var slots = strand.Slots;
        var operands = test.Operands;
        strand.Take(operands[0]);
        var from = algebra.AsNumber(strand.Take(operands[1]));
        var to = algebra.AsNumber(strand.Take(operands[2]));
        var isLeft = arithmetic.IsLess(from, to);
        var goesOn = strand.Guard.Within(isLeft);
        Branch(!goesOn, test.Destination);
        if (goesOn.IsFalse)
            return;

        if (((CountedLoop)test.Term!).IsReversed)
        {
            to = arithmetic.Subtract(to, Word.Of(!arithmetic.IsZero(to)));
            slots[operands[0]] = new NumberValue(to);
        }
        else
        {
            slots[operands[0]] = new NumberValue(from);
            from = arithmetic.Add(from, Word.One);
        }

        slots[operands[1]] = new NumberValue(from);
        slots[operands[2]] = new NumberValue(to);
    }

    private ListValue NewQubits(SymbolicValue count)
    {
        List<SymbolicValue> qubits = [];
        for (var left = DecideNumber(count); left > 0; left--)
        {
            budget.Spend(NewQubitCost);
            qubits.Add(NewQubit());
        }

        return ListValue.Empty.Prepend(qubits);
    }

    private void CopyItem(Instruction instruction)
    {
        var arithmetic = algebra.Arithmetic;
        var list = Indexable(strand.Slots[instruction.Operands[1]]!);
        var index = algebra.AsNumber(strand.Take(instruction.Source));
        if (AbortsIf(!arithmetic.IsLess(index, Word.Of(list.Length))))
            return;

        if (index.IsKnown)
        {
            strand.Slots[instruction.Target] = list[(int)index.Value];
            return;
        }

        // This is how a table turns a syndrome into a correction.
        SymbolicValue? item = null;
        for (var i = 0; i < list.Length; i++)
        {
            budget.Spend();
            var isThisOne = arithmetic.AreEqual(index, Word.Of(i));
            if (!isThisOne.IsFalse)
                item = algebra.Select(isThisOne, list[i], item);
        }

        strand.Slots[instruction.Target] = item;
    }

    /// <summary>The rest is the whole list, in which nothing reads the taken items.</summary>
    private void TakeItems(Instruction instruction)
    {
        var list = Indexable(strand.Take(instruction.Source));
        List<long> taken = [];
        for (var i = 0; i < instruction.IndexOperands.Length; i++)
        {
            var index = DecideNumber(strand.Slots[instruction.IndexOperands[i]]!);
            if (AbortsIf(Bit.Of(index >= list.Length || taken.Contains(index))))
                return;

            taken.Add(index);
            strand.Slots[instruction.ItemOperands[i]] = list[(int)index];
        }

        strand.Slots[instruction.Target] = list;
    }

    private void PutItems(Instruction instruction)
    {
        var list = Indexable(strand.Take(instruction.Source));
        for (var i = 0; i < instruction.IndexOperands.Length; i++)
        {
            var index = DecideNumber(strand.Take(instruction.IndexOperands[i]));
            list = list.With((int)index, strand.Take(instruction.ItemOperands[i]));
        }

        strand.Slots[instruction.Target] = list;
    }

    private long DecideNumber(SymbolicValue number) => (long)strand.Guard.Decide(algebra.AsNumber(number));

    private ListValue Indexable(SymbolicValue list) => ListAlgebra.Index(list, strand.Guard, logic, budget);

    private bool AbortsIf(Bit condition)
    {
        var aborts = logic.Decide(strand.Guard.Within(condition));
        if (aborts)
            Abort();
        return aborts;
    }
}
