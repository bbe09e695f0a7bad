namespace Qplc.Verifier.Tests.Simulation;

/// <summary>Some OpenQASM, with the runs that it leads to from a run.</summary>
internal sealed record Fragment(string Text, Func<PlainRun, IEnumerable<PlainRun>> Meaning)
{
    public IEnumerable<PlainRun> From(PlainRun run) => run.Flow == Flow.Running ? Meaning(run) : [run];

    public Fragment Then(Fragment next) => new($"{Text} {next.Text}", run => From(run).SelectMany(next.From));
}

/// <summary>Makes programs in which every routine has qubits <c>q</c>, bits <c>c</c> and an index <c>i</c>.</summary>
internal sealed class RandomProgram(Random random)
{
    private const int Size = PlainRun.Size;

    private readonly List<Fragment> defs = [];
    private bool inDef;

    /// <summary>The text leaves <c>q</c> and <c>c</c> for the caller to declare.</summary>
    public Fragment Make()
    {
        var text = "";
        for (inDef = true; defs.Count < 2; )
        {
            var body = Block(1, inLoop: false);
            text += $"def f{defs.Count}(qubit[3] q, bit[3] c, int i) -> bit {{ {body.Text} return c[0]; }}\n";
            defs.Add(body);
        }

        inDef = false;
        var main = Block(2, inLoop: false).Then(Block(1, inLoop: false));
        return main with { Text = $"{text}int i = 0; {main.Text}" };
    }

    private Fragment Block(int depth, bool inLoop) =>
        Enumerable
            .Range(0, random.Next(2, 5))
            .Select(_ => Statement(depth, inLoop))
            .ToList()
            .Aggregate((first, next) => first.Then(next));

    /// <summary>An index that is known or not, with its value in a run.</summary>
    private (string Text, Func<PlainRun, int> In) Index() =>
        random.Next(Size) is var k && random.Next(5) == 0
            ? ($"(i + {k}) % 3", run => (run.Index + k) % Size)
            : ($"{k}", _ => k);

    private Fragment Statement(int depth, bool inLoop)
    {
        var (a, b, angle) = (Index(), Index(), random.Next(1, 6));
        return random.Next(depth > 0 ? 13 : 10) switch
        {
            0 or 1 or 2 => new($"ry({angle}) q[{a.Text}];", run => [run.Rotate(a.In(run), angle)]),
            3 => new($"cx q[{a.Text}], q[({a.Text} + 1) % 3];", run =>
                [run.Cx(a.In(run), (a.In(run) + 1) % Size)]
            ),
            4 or 5 => new($"c[{b.Text}] = measure q[{a.Text}];", run => run.Measure(a.In(run), b.In(run))),
            6 => new($"reset q[{a.Text}];", run => run.Reset(a.In(run))),
            7 => new($"i = ({a.Text} + c[{b.Text}]) % 3;", run =>
                [run with { Index = (a.In(run) + (run.Bits[b.In(run)] ? 1 : 0)) % Size }]
            ),
            8 when defs.Count > 0 => Call(a, b),
            8 or 9 => Branch(Leave(inLoop), new("", run => [run])),
            10 or 11 => Branch(Block(depth - 1, inLoop), Block(depth - 1, inLoop)),
            _ => Loop(Block(depth - 1, inLoop: true)),
        };
    }

    private Fragment Leave(bool inLoop)
    {
        var (text, flow) =
            inLoop ? ("break;", Flow.Breaking)
            : inDef && random.Next(4) > 0 ? ("return c[0];", Flow.Returning)
            : ("end;", Flow.Ended);
        return new(text, run => [run with { Flow = flow }]);
    }

    private Fragment Branch(Fragment then, Fragment otherwise)
    {
        var bit = Index();
        return new($"if (c[{bit.Text}]) {{ {then.Text} }} else {{ {otherwise.Text} }}", run =>
            (run.Bits[bit.In(run)] ? then : otherwise).From(run)
        );
    }

    /// <summary>Two rounds, which the reader unrolls only when the range is constant.</summary>
    private Fragment Loop(Fragment body) =>
        new($"for int k in [{(random.Next(2) == 0 ? "0:1" : "i:i + 1")}] {{ {body.Text} }}", run =>
            body.Then(body)
                .From(run)
                .Select(after => after.Flow == Flow.Breaking ? after with { Flow = Flow.Running } : after)
        );

    /// <summary>Passes the qubits rotated by <paramref name="turn"/>, and keeps the result in a bit.</summary>
    private Fragment Call(
        (string Text, Func<PlainRun, int> In) turn,
        (string Text, Func<PlainRun, int> In) bit
    )
    {
        var (callee, offsets) = (random.Next(defs.Count), Enumerable.Range(0, Size));
        var qubits = string.Join(" ++ ", offsets.Select(offset => $"q[({turn.Text} + {offset}) % 3]"));
        return new($"c[{bit.Text}] = f{callee}({qubits}, c, i);", run =>
            from after in defs[callee]
                .From(
                    run with
                    {
                        Wires = [.. offsets.Select(offset => run.Wires[(turn.In(run) + offset) % Size])],
                    }
                )
            select after.Flow == Flow.Ended
                ? run with
                {
                    Amplitudes = after.Amplitudes,
                    Flow = Flow.Ended,
                }
                : run with
                {
                    Amplitudes = after.Amplitudes,
                    Bits = run.Bits.SetItem(bit.In(run), after.Bits[0]),
                }
        );
    }
}
