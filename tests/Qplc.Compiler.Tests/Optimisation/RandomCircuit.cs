using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Tests.Optimisation;

/// <summary>
/// Makes classical control flow that is rich in temporaries and copies. Its gates are on one qubit,
/// and their angles only mark which path a run takes.
/// </summary>
internal sealed class RandomCircuit(Random random)
{
    private const int MaxCount = 3;
    private const int MaxDepth = 3;

    private static readonly Wire Qubit = new(0);

    private readonly NameSupply names = new();
    private readonly List<Register> flags = [];
    private readonly List<Register> counters = [];

    public Circuit Make()
    {
        flags.AddRange([names.NewFlag("a"), names.NewFlag("b")]);
        counters.Add(names.NewCounter("n", MaxCount));
        ImmutableArray<Operation> body = [.. NewBlock(MaxDepth), .. NewBlock(MaxDepth)];
        return new Circuit([Qubit], body, [Qubit], [NewCondition(), NewCondition()], null);
    }

    private ImmutableArray<Operation> NewBlock(int depth)
    {
        var length = random.Next(4);
        return [.. Enumerable.Range(0, length).SelectMany(_ => NewStatement(depth))];
    }

    private Operation[] NewStatement(int depth)
    {
        var flag = Pick(flags);
        var counter = Pick(counters);

        // Only the first six kinds have no blocks inside.
        return random.Next(depth == 0 ? 6 : 13) switch
        {
            0 => [new Readout(Qubit, flag)],
            1 => [new Assign(flag, NewCondition())],
            2 => [new Apply(StandardGate.Rz, [random.Next(1000)], [Qubit])],
            3 => [new Assign(counter, NewNumber())],
            4 => [AddRegisters()],
            5 => [new Assign(flag, Pick(flags).IsSet)],
            6 => [NewBranch(depth - 1)],
            7 => [NewLoop(flag, depth - 1)],
            8 => [NewIncrement(counter, depth - 1)],
            9 => NewDecidedBranch(depth - 1),
            10 => NewCopyOfDecision(flag, depth - 1),
            _ => NewCopyOfCondition(flag, depth - 1),
        };
    }

    /// <summary>The flag is measured into, and the counter is left at its initial zero.</summary>
    private Readout AddRegisters()
    {
        flags.Add(names.NewFlag("t"));
        counters.Add(names.NewCounter("k", MaxCount));
        return new Readout(Qubit, flags[^1]);
    }

    private Branch NewBranch(int depth)
    {
        var condition = NewCondition();
        var then = NewBlock(depth);
        if (OneIn(5))
            return new Branch(condition, then, [new Stop(StopReason.Abort)]);
        return new Branch(condition, then, NewBlock(depth));
    }

    private Loop NewLoop(Register flag, int depth)
    {
        var temporary = names.NewFlag("t");
        var measure = new Readout(Qubit, temporary);
        var copy = new Assign(flag, temporary.IsSet);
        return new Loop(flag.IsSet, [.. NewBlock(depth), measure, copy]);
    }

    private Branch NewIncrement(Register counter, int depth)
    {
        var temporary = names.NewCounter("k", MaxCount);
        var add = new Assign(temporary, new Number(counter, 1));
        var copy = new Assign(counter, temporary.Value);
        return new Branch(new AtLeast(counter, MaxCount), [], [add, .. NewBlock(depth), copy]);
    }

    private Operation[] NewDecidedBranch(int depth)
    {
        var temporary = names.NewFlag("t");
        var decision = NewDecision(temporary, depth);
        var condition = OneIn(2) ? temporary.IsSet : !temporary.IsSet;
        return [decision, new Branch(condition, NewBlock(depth), NewBlock(depth))];
    }

    private Operation[] NewCopyOfDecision(Register flag, int depth)
    {
        var temporary = names.NewFlag("t");
        var copy = new Assign(flag, temporary.IsSet);
        return [NewDecision(temporary, depth), .. NewBlock(depth), copy];
    }

    /// <summary>Other statements may use this temporary too.</summary>
    private Operation[] NewCopyOfCondition(Register flag, int depth)
    {
        var temporary = names.NewFlag("t");
        flags.Add(temporary);
        var before = NewBlock(depth);
        var compute = new Assign(temporary, NewCondition());
        var copy = new Assign(flag, temporary.IsSet);
        return [.. before, compute, .. NewBlock(depth), copy];
    }

    /// <summary>A branch whose arms usually end by writing a constant to the flag.</summary>
    private Branch NewDecision(Register flag, int depth)
    {
        return new Branch(NewCondition(), NewArm(), NewArm());

        ImmutableArray<Operation> NewArm()
        {
            if (OneIn(6))
                return [];
            return [.. NewBlock(depth), new Assign(flag, new Truth(OneIn(2)))];
        }
    }

    private Number NewNumber()
    {
        if (OneIn(2))
            return new Number(null, random.Next(MaxCount + 1));
        return new Number(Pick(counters), 0);
    }

    private Condition NewCondition() =>
        random.Next(11) switch
        {
            0 => !NewCondition(),
            1 => NewCondition() & NewCondition(),
            2 => NewCondition() | NewCondition(),
            3 => new AtLeast(Pick(counters), random.Next(MaxCount + 2)),
            4 => new Exactly(Pick(counters), random.Next(MaxCount + 2)),
            5 => new Digit(Pick(counters), random.Next(2)),
            6 => new Truth(OneIn(2)),
            _ => Pick(flags).IsSet,
        };

    private bool OneIn(int count) => random.Next(count) == 0;

    private Register Pick(List<Register> registers) => registers[random.Next(registers.Count)];
}
