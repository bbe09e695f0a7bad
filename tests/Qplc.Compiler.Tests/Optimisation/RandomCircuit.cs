using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Tests.Optimisation;

/// <summary>Classical control flow, rich in temporaries and copies, around gates that mark the path taken.</summary>
internal sealed class RandomCircuit(Random random)
{
    private readonly NameSupply names = new();
    private readonly List<Register> flags = [];
    private readonly List<Register> counters = [];

    public Circuit Make()
    {
        flags.AddRange([names.NewFlag("a"), names.NewFlag("b")]);
        counters.Add(names.NewCounter("n", 3));
        return new Circuit([default], [.. Block(3), .. Block(3)], [default], [Test(), Test()], null);
    }

    private ImmutableArray<Operation> Block(int depth) =>
        [.. Enumerable.Range(0, random.Next(4)).SelectMany(_ => Statement(depth))];

    private Operation[] Statement(int depth)
    {
        var (flag, counter) = (Pick(flags), Pick(counters));
        var (t, n) = (names.NewFlag("t"), names.NewCounter("k", 3));
        switch (random.Next(depth == 0 ? 6 : 13))
        {
            case 0:
                return [new Readout(default, flag)];
            case 1:
                return [new Assign(flag, Test())];
            case 2:
                return [new Apply(StandardGate.Rz, [random.Next(1000)], [default])];
            case 3:
                return
                [
                    new Assign(
                        counter,
                        random.Next(2) == 0 ? new Number(null, random.Next(4)) : new Number(Pick(counters), 0)
                    ),
                ];
            case 4:
                flags.Add(t);
                counters.Add(n);
                return [new Readout(default, t)];
            case 5:
                return [new Assign(flag, new IsSet(Pick(flags)))];
            case 6:
                return
                [
                    new Branch(
                        Test(),
                        Block(depth - 1),
                        random.Next(5) == 0 ? [new Stop(StopReason.Abort)] : Block(depth - 1)
                    ),
                ];
            case 7:
                return
                [
                    new Loop(
                        new IsSet(flag),
                        [.. Block(depth - 1), new Readout(default, t), new Assign(flag, new IsSet(t))]
                    ),
                ];
            case 8:
                Operation[] count =
                [
                    new Assign(n, new Number(counter, 1)),
                    .. Block(depth - 1),
                    new Assign(counter, new Number(n, 0)),
                ];
                return [new Branch(new AtLeast(counter, 3), [], [.. count])];
            case 9:
                return
                [
                    Decide(),
                    new Branch(
                        random.Next(2) == 0 ? new IsSet(t) : !new IsSet(t),
                        Block(depth - 1),
                        Block(depth - 1)
                    ),
                ];
            case 10:
                return [Decide(), .. Block(depth - 1), new Assign(flag, new IsSet(t))];
            default:
                flags.Add(t);
                return
                [
                    .. Block(depth - 1),
                    new Assign(t, Test()),
                    .. Block(depth - 1),
                    new Assign(flag, new IsSet(t)),
                ];
        }

        Branch Decide() => new(Test(), Arm(), Arm());

        ImmutableArray<Operation> Arm() =>
            random.Next(6) == 0 ? [] : [.. Block(depth - 1), new Assign(t, new Truth(random.Next(2) == 0))];
    }

    private Condition Test() =>
        random.Next(11) switch
        {
            0 => !Test(),
            1 => Test() & Test(),
            2 => Test() | Test(),
            3 => new AtLeast(Pick(counters), random.Next(5)),
            4 => new Exactly(Pick(counters), random.Next(5)),
            5 => new Digit(Pick(counters), random.Next(2)),
            6 => new Truth(random.Next(2) == 0),
            _ => new IsSet(Pick(flags)),
        };

    private Register Pick(List<Register> registers) => registers[random.Next(registers.Count)];
}
