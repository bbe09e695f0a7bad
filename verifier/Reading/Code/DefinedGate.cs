using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Gates;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Code;

/// <summary>
/// A gate that a file defines. Its body may loop and branch on its parameters, so it is expanded by
/// running the body and collecting the gates that it applies.
/// </summary>
internal sealed class DefinedGate(SourceSpan span, Routine body) : Gate(body.Arguments.Count, body.QubitCount)
{
    /// <summary>Files tend to use a gate again with the same angles.</summary>
    private (double[] Arguments, GateStep[] Steps)? lastExpansion;

    public override GateStep[] Expand(double[] arguments)
    {
        if (lastExpansion is { } last && last.Arguments.SequenceEqual(arguments))
            return last.Steps;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Expand, arguments);

        var steps = RunBody(arguments);
        lastExpansion = (arguments, steps);
        return steps;
    }

    private GateStep[] RunBody(double[] arguments)
    {
        var locals = new Locals(body.CellCount);
        foreach (var (cell, argument) in body.Arguments.Zip(arguments))
            locals.WriteReal(cell, argument);

        List<GateStep> steps = [];
        var position = 0;
        var executed = 0;
        while (position < body.Code.Count)
        {
            var instruction = body.Code[position];
            if (instruction is ApplyGate gate)
            {
                AddSteps(gate, locals, steps);
                position++;
            }
            else if (instruction is Wait)
            {
                // A defined gate is timed as one operation.
                position++;
            }
            else
            {
                position = Execution.RunClassical(instruction, position, locals);
            }

            // Counting instructions as well as steps stops a loop that applies no gate.
            if (executed > MaxSteps || steps.Count > MaxSteps)
                throw QasmErrors.GateTooLong(span, MaxSteps);
            executed++;
        }

        return [.. steps];
    }

    private static void AddSteps(ApplyGate gate, Locals locals, List<GateStep> steps)
    {
        var qubits = locals.Locate(gate.Qubits);
        Execution.RequireDistinct(qubits, gate.Span);
        foreach (var step in gate.Use.Expand(gate.Span, locals))
            steps.Add(step.On(qubits));
    }

    private sealed class Locals(int cellCount) : Memory
    {
        private readonly long[] words = new long[cellCount];

        public override long this[int cell]
        {
            get => words[cell];
            set => words[cell] = value;
        }

        public override void Erase(int cell) => words[cell] = 0;
    }
}
