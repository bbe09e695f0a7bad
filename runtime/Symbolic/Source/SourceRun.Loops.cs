using System.Diagnostics;
using System.Globalization;
using System.Text;
using Qplc.Language.Core;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

// Tells a device where iterations start, and what the run's configuration is there.
internal sealed partial class SourceRun
{
    private Instruction? previous;

    /// <summary>To be called before each step.</summary>
    private void ReportLoopHead(ILoopWatcher watcher)
    {
        var next = frame.Code[strand.Position];
        if (CountIterations(next) is { } iterations)
            watcher.AtLoopHead(next, iterations, strand.Guard.Condition, Describe);
        previous = next;
    }

    /// <summary>Null if the instruction is no head.</summary>
    private int? CountIterations(Instruction next)
    {
        if (next.Opcode == Opcode.While)
            return (int)strand.Guard.Decide(algebra.AsNumber(strand.Slots[next.Operands[1]]!));
        if (next.Opcode is Opcode.Repeat or Opcode.CountedLoop)
            return Convert.ToInt32(previous?.Opcode == Opcode.Jump);
        if (strand.Position == 0)
            return Convert.ToInt32(previous?.Opcode == Opcode.TailCall);
        return null;
    }

    private RunConfiguration Describe()
    {
        ConfigurationWriter writer = new(logic, budget);
        var running = strand;
        for (var call = frame; call is not null; call = call.Caller)
        {
            writer.Add(call, running);
            if (call.Callers.Length > 1 || !call.IsUndivided)
                throw new DeclinedException("it has a loop in a call that several branches make");
            running = call.Callers.FirstOrDefault(running);
        }

        return writer.Finish();
    }

    private sealed class ConfigurationWriter(BitLogic logic, StepBudget budget)
    {
        private readonly StringBuilder shape = new();
        private readonly List<Bit> bits = [];
        private readonly List<int> qubits = [];

        public void Add(SourceFrame call, SourceStrand running)
        {
            shape.Append(CultureInfo.InvariantCulture, $"\n{call.Routine.Number}@{running.Position}:");
            shape.AppendJoin(',', call.Calls.Indexed);
            var idle = IdleCounters(call.Code, running.Position);
            foreach (var (slot, value) in running.Slots.Index())
                Add(idle.Contains(slot) ? null : value);
        }

        public RunConfiguration Finish() => new(shape.ToString(), bits, qubits);

        /// <summary>The slots that count the iterations of the enclosing loops that have no limit.</summary>
        private static HashSet<int> IdleCounters(Instruction[] code, int position)
        {
            var tests = code.Take(position + 1).Where(test => test.Destination > position);
            var loops = tests.Where(test => test is { Opcode: Opcode.While, Term: While { Index: null } });
            return [.. loops.Select(test => test.Operands[1])];
        }

        /// <summary>Writes a value in prefix order.</summary>
        private void Add(SymbolicValue? whole)
        {
            Stack<SymbolicValue?> pending = new([whole]);
            while (pending.TryPop(out var value))
            {
                budget.Spend();
                shape.Append(' ').Append(Visit(value, pending));
            }
        }

        private string Visit(SymbolicValue? value, Stack<SymbolicValue?> pending)
        {
            switch (value)
            {
                case null:
                    return "-";
                case UnitValue:
                    return "unit";
                case QubitValue qubit:
                    qubits.Add(qubit.Label);
                    return "qubit";
                case FloatValue real:
                    return real.Number.ToString("R", CultureInfo.InvariantCulture);
                case NumberValue { Number: var number }:
                    bits.AddRange(Enumerable.Range(0, number.Width).Select(digit => number[digit]));
                    return $"number{number.Width}";
                case PairValue pair:
                    pending.Push(pair.Second);
                    pending.Push(pair.First);
                    return "pair";
                case ListValue list:
                    for (var i = list.Length - 1; i >= 0; i--)
                        pending.Push(list[i]);
                    return $"list{list.Length}";
                case SumValue sum:
                    return Visit(sum, pending);
                default:
                    throw new UnreachableException();
            }
        }

        /// <summary>A qubit must be in the configuration on all runs, or on none.</summary>
        private string Visit(SumValue sum, Stack<SymbolicValue?> pending)
        {
            if (sum.MayHaveQubits)
                logic.Decide(sum.IsRight);

            bits.Add(sum.IsRight);
            pending.Push(sum.IsRight.IsFalse ? null : sum.Right);
            pending.Push(sum.IsRight.IsTrue ? null : sum.Left);
            return "sum";
        }
    }
}
