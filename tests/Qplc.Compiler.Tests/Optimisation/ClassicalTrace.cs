using System.Diagnostics;
using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Tests.Optimisation;

/// <summary>
/// Runs a <see cref="RandomCircuit"/> on seeded measurement outcomes, and lists its gates, its
/// measurements and its result. The classical passes must leave that list as it is.
/// </summary>
internal sealed class ClassicalTrace(Random outcomes)
{
    /// <summary>A run that is still in a loop after this many events counts as stopped.</summary>
    private const int MaxEvents = 1000;

    private readonly Dictionary<Register, long> values = [];
    private readonly List<object> events = [];

    public static string Of(Circuit circuit, int seed)
    {
        var trace = new ClassicalTrace(new Random(seed));
        var result = "stopped";
        if (trace.RunBlock(circuit.Body))
            result = string.Join(' ', circuit.Result.Select(trace.Holds));
        return $"{string.Join(' ', trace.events)} -> {result}";
    }

    /// <summary>Returns whether the run reaches the end of the block.</summary>
    private bool RunBlock(ImmutableArray<Operation> block) => block.All(RunOperation);

    private bool RunOperation(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                events.Add(gate.Angles[0]);
                return true;
            case Readout readout:
                events.Add("measure");
                values[readout.Flag] = outcomes.Next(2);
                return true;
            case Assign assign:
                values[assign.Target] = Evaluate(assign.Value);
                return true;
            case Branch branch when Holds(branch.Condition):
                return RunBlock(branch.Then);
            case Branch branch:
                return RunBlock(branch.Else);
            case Loop loop:
                return RunLoop(loop);
            case Stop:
                return false;
            default:
                throw new UnreachableException();
        }
    }

    private bool RunLoop(Loop loop)
    {
        while (Holds(loop.Condition))
        {
            if (events.Count > MaxEvents || !RunBlock(loop.Body))
                return false;
        }

        return true;
    }

    private long Evaluate(Expression expression) =>
        expression switch
        {
            Number { Counter: null } constant => constant.Offset,
            Number number => Read(number.Counter) + number.Offset,
            Condition condition => Convert.ToInt64(Holds(condition)),
            _ => throw new UnreachableException(),
        };

    private bool Holds(Condition condition) =>
        condition switch
        {
            Truth truth => truth.Value,
            IsSet test => Read(test.Flag) == 1,
            AtLeast test => Read(test.Counter) >= test.Value,
            Exactly test => Read(test.Counter) == test.Value,
            Digit test => long.IsOddInteger(Read(test.Counter) >> test.Position),
            Not not => !Holds(not.Operand),
            And and => Holds(and.Left) && Holds(and.Right),
            Or or => Holds(or.Left) || Holds(or.Right),
            _ => throw new UnreachableException(),
        };

    private long Read(Register register) => values.GetValueOrDefault(register);
}
