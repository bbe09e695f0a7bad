namespace Qplc.Verifier.Tests.Simulation;

/// <summary>
/// Makes programs in which every routine has qubits <c>q</c>, bits <c>c</c> and an index <c>i</c>.
/// </summary>
internal sealed class RandomProgram(Random random)
{
    private const int Size = PlainRun.Size;
    private const int DefCount = 2;
    private const string Signature = "(qubit[3] q, bit[3] c, int i) -> bit";

    private readonly List<Fragment> defs = [];

    private bool IsInDef => defs.Count < DefCount;

    /// <summary>The text leaves <c>q</c> and <c>c</c> for the caller to declare.</summary>
    public Fragment Make()
    {
        var text = "";
        while (defs.Count < DefCount)
        {
            var body = Block(1, inLoop: false);
            text += $"def f{defs.Count}{Signature} {{ {body.Text} return c[0]; }}\n";
            defs.Add(body);
        }

        var main = Block(2, inLoop: false).Then(Block(1, inLoop: false));
        return main with { Text = $"{text}int i = 0; {main.Text}" };
    }

    private Fragment Block(int depth, bool inLoop)
    {
        var length = random.Next(2, 5);
        var block = Statement(depth, inLoop);
        for (var i = 1; i < length; i++)
            block = block.Then(Statement(depth, inLoop));
        return block;
    }

    /// <summary>A constant, or now and then an index that is known only at run time.</summary>
    private Subscript NextSubscript()
    {
        var offset = random.Next(Size);
        if (random.Next(5) == 0)
            return new Subscript($"(i + {offset}) % 3", run => (run.Index + offset) % Size);
        return new Subscript($"{offset}", _ => offset);
    }

    private Fragment Statement(int depth, bool inLoop)
    {
        var qubit = NextSubscript();
        var bit = NextSubscript();
        var angle = random.Next(1, 6);
        return random.Next(depth > 0 ? 13 : 10) switch
        {
            0 or 1 or 2 => Rotation(qubit, angle),
            3 => Cx(qubit, qubit.Plus(1)),
            4 or 5 => Measurement(qubit, bit),
            6 => new Fragment($"reset q[{qubit}];", run => run.Reset(qubit.In(run))),
            7 => SetIndex(qubit, bit),
            8 when defs.Count > 0 => Call(qubit, bit),
            8 or 9 => Branch(Leave(inLoop), Fragment.Empty),
            10 or 11 => Branch(Block(depth - 1, inLoop), Block(depth - 1, inLoop)),
            _ => Loop(Block(depth - 1, inLoop: true)),
        };
    }

    private static Fragment Rotation(Subscript qubit, int angle) =>
        new($"ry({angle}) q[{qubit}];", run => [run.Ry(qubit.In(run), angle)]);

    private static Fragment Cx(Subscript control, Subscript target) =>
        new($"cx q[{control}], q[{target}];", run => [run.Cx(control.In(run), target.In(run))]);

    private static Fragment Measurement(Subscript qubit, Subscript bit) =>
        new($"c[{bit}] = measure q[{qubit}];", run => run.Measure(qubit.In(run), bit.In(run)));

    private static Fragment SetIndex(Subscript start, Subscript bit) =>
        new($"i = ({start} + c[{bit}]) % 3;", run =>
        {
            var sum = run.Bits[bit.In(run)] ? start.Plus(1) : start;
            return [run with { Index = sum.In(run) }];
        });

    private Fragment Leave(bool inLoop)
    {
        if (inLoop)
            return Jump("break;", Flow.Breaking);
        if (IsInDef && random.Next(4) > 0)
            return Jump("return c[0];", Flow.Returning);
        return Jump("end;", Flow.Ended);
    }

    private static Fragment Jump(string text, Flow flow) => new(text, run => [run with { Flow = flow }]);

    private Fragment Branch(Fragment then, Fragment otherwise)
    {
        var bit = NextSubscript();
        return new Fragment($"if (c[{bit}]) {{ {then.Text} }} else {{ {otherwise.Text} }}", run =>
        {
            if (run.Bits[bit.In(run)])
                return then.From(run);
            return otherwise.From(run);
        });
    }

    /// <summary>Two iterations, which the reader unrolls only when the range is constant.</summary>
    private Fragment Loop(Fragment body)
    {
        var range = random.Next(2) == 0 ? "0:1" : "i:i + 1";
        var twice = body.Then(body);
        return new Fragment($"for int k in [{range}] {{ {body.Text} }}", run =>
            twice.From(run).Select(AfterLoop)
        );
    }

    private static PlainRun AfterLoop(PlainRun run)
    {
        if (run.Flow == Flow.Breaking)
            return run with { Flow = Flow.Running };
        return run;
    }

    /// <summary>Passes the qubits rotated to start at one of them, and stores the result.</summary>
    private Fragment Call(Subscript firstQubit, Subscript bit)
    {
        var callee = random.Next(defs.Count);
        var qubits = Enumerable.Range(0, Size).Select(firstQubit.Plus).ToList();
        var register = string.Join(" ++ ", qubits.Select(qubit => $"q[{qubit}]"));
        return new Fragment($"c[{bit}] = f{callee}({register}, c, i);", caller =>
        {
            var wires = qubits.Select(qubit => caller.Wires[qubit.In(caller)]);
            var runs = defs[callee].From(caller with { Wires = [.. wires] });
            return runs.Select(finished => AfterCall(caller, finished, bit));
        });
    }

    private static PlainRun AfterCall(PlainRun caller, PlainRun callee, Subscript bit)
    {
        var resumed = caller with { Amplitudes = callee.Amplitudes };
        if (callee.Flow == Flow.Ended)
            return resumed with { Flow = Flow.Ended };
        return resumed.WithBit(bit.In(caller), callee.Bits[0]);
    }

    /// <summary>An index into <c>q</c> or <c>c</c>, with its value in a run.</summary>
    private sealed record Subscript(string Text, Func<PlainRun, int> In)
    {
        public Subscript Plus(int offset) =>
            new($"({Text} + {offset}) % 3", run => (In(run) + offset) % Size);

        public override string ToString() => Text;
    }
}
