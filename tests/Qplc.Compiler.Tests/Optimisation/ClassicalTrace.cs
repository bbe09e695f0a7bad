using System.Diagnostics;
using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Tests.Optimisation;

/// <summary>Runs a circuit on seeded measurement outcomes, and lists its gates, its measurements and its result.</summary>
internal sealed class ClassicalTrace(Random outcomes)
{
    private readonly Dictionary<Register, long> values = [];
    private readonly List<object> events = [];

    public static string Of(Circuit circuit, int seed)
    {
        var trace = new ClassicalTrace(new Random(seed));
        var result = trace.Run(circuit.Body) ? string.Concat(circuit.Result.Select(trace.Value)) : "stopped";
        return $"{string.Join(' ', trace.events)} -> {result}";
    }

    private bool Run(ImmutableArray<Operation> block) => block.All(Step);

    private bool Step(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                events.Add(gate.Angles[0]);
                break;
            case Readout readout:
                events.Add("measure");
                values[readout.Flag] = outcomes.Next(2);
                break;
            case Assign assign:
                values[assign.Target] = Value(assign.Value);
                break;
            case Branch branch:
                return Run(Value(branch.Condition) == 1 ? branch.Then : branch.Else);
            case Loop loop:
                while (Value(loop.Condition) == 1)
                {
                    if (events.Count > 1000 || !Run(loop.Body))
                    {
                        return false;
                    }
                }

                break;
        }

        return operation is not Stop;
    }

    private long Value(Expression expression) =>
        expression switch
        {
            Number number => (number.Counter is null ? 0 : values.GetValueOrDefault(number.Counter))
                + number.Offset,
            Truth truth => truth.Value ? 1 : 0,
            IsSet test => values.GetValueOrDefault(test.Flag),
            AtLeast test => values.GetValueOrDefault(test.Counter) >= test.Value ? 1 : 0,
            Exactly test => values.GetValueOrDefault(test.Counter) == test.Value ? 1 : 0,
            Digit test => values.GetValueOrDefault(test.Counter) >> test.Position & 1,
            Not not => 1 - Value(not.Operand),
            And and => Value(and.Left) & Value(and.Right),
            Or or => Value(or.Left) | Value(or.Right),
            _ => throw new UnreachableException(),
        };
}
