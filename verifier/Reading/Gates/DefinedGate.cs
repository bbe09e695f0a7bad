using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>A gate that a file defines. Running its body lists its steps.</summary>
internal sealed class DefinedGate(SourceSpan span, Routine body) : Gate(body.Arguments.Count, body.QubitCount)
{
    private (double[] Arguments, GateStep[] Steps)? latest;

    public override GateStep[] Expand(double[] arguments)
    {
        if (latest is not { } known || !known.Arguments.SequenceEqual(arguments))
            latest = known = (
                arguments,
                DeepStack.IsLow ? DeepStack.Continue(Run, arguments) : Run(arguments)
            );
        return known.Steps;
    }

    private GateStep[] Run(double[] arguments)
    {
        Locals locals = new(body.CellCount);
        foreach (var (cell, argument) in body.Arguments.Zip(arguments))
            locals[cell] = BitConverter.DoubleToInt64Bits(argument);

        List<GateStep> steps = [];
        for (var (next, work) = (0, 0); next < body.Code.Count; work++)
        {
            if (body.Code[next] is ApplyGate apply)
            {
                var qubits = GateUse.Distinct(apply.Span, locals.Locate(apply.Qubits));
                steps.AddRange(apply.Use.Expand(apply.Span, locals).Select(step => step.On(qubits)));
                next++;
            }
            else
            {
                next = locals.Execute(body.Code[next], next);
            }

            if (Math.Max(work, steps.Count) > MaxSteps)
                throw TooManySteps(span);
        }

        return [.. steps];
    }

    private sealed class Locals(int count) : Memory
    {
        private readonly long[] words = new long[count];

        public override long this[int cell]
        {
            get => words[cell];
            set => words[cell] = value;
        }

        protected override void Erase(int cell) => words[cell] = 0;
    }
}
