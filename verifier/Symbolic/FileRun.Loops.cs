using System.Globalization;
using System.Text;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Symbolic;

// Tells a device where iterations start, and what the run's configuration is there.
internal sealed partial class FileRun
{
    private Instruction? previous;

    /// <summary>To be called before each step, once its instruction has been fetched.</summary>
    private void ReportLoopHead(ILoopWatcher watcher)
    {
        var position = frame.Running.Position - 1;
        var hasJumpedHere = previous is Jump jump && jump.Target.Position == position;
        previous = frame.Current;
        if (frame.Current is { } head && frame.Routine.LoopHeads.Contains(position))
            watcher.AtLoopHead(head, Convert.ToInt32(hasJumpedHere), Guard.Condition, Describe);
    }

    private RunConfiguration Describe()
    {
        StringBuilder shape = new();
        List<Bit> bits = [];
        for (var call = frame; call is not null; call = call.Caller)
        {
            var position = call.Running.Position - 1;
            shape.Append(CultureInfo.InvariantCulture, $"\n{loops.NumberOf(call.Routine)}@{position}:");
            shape.AppendJoin(',', call.Labels ?? []);
            foreach (var cell in loops.LiveCells(call.Routine, position))
            {
                var content = call.Running[cell];
                var word = content.Value;
                shape.Append(' ').Append(word.Width);
                bits.AddRange(Enumerable.Range(0, word.Width).Select(digit => word[digit]));
                bits.Add(content.IsWritten);
            }
        }

        List<int> qubits = [.. Enumerable.Range(0, isInitialised.Length).Where(main.Routine.IsQubit)];
        bits.AddRange(qubits.Select(qubit => isInitialised[qubit]));
        budget.Spend(bits.Count);
        return new(shape.ToString(), bits, qubits);
    }
}
