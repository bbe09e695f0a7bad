using CsCheck;

namespace Qplc.Semantics.Tests.Sugar;

/// <summary>The variables of a running <see cref="RandomBlock"/>, and the gates that it has applied.</summary>
internal sealed class Machine
{
    public Dictionary<string, long> Numbers { get; } =
        new()
        {
            ["a"] = 1,
            ["b"] = 2,
            ["c"] = 0,
        };

    public long[] Items { get; set; } = [2, 0, 3];

    public List<FlatGate> Gates { get; } = [];
}

/// <summary>A gate on the qubits <c>q0</c>, <c>q1</c> and so on.</summary>
internal sealed record FlatGate(string Gate, params long[] Qubits)
{
    public FlatGate Inverse => this with { Gate = $"inv {Gate}" };

    public override string ToString() =>
        $"{string.Join(", ", Qubits.Select(qubit => $"q{qubit}"))} *= {Gate};";
}

/// <summary>
/// Writes a random block on the numbers a, b and c, the list of numbers xs and the list of three
/// qubits l. Beside its text it builds the C# that does the same, which knows nothing of ownership.
/// </summary>
internal sealed class RandomBlock(ulong seed)
{
    public const int QubitCount = 3;

    public const string Start = "a = 1; b = 2; c = 0; xs = [2, 0, 3];";

    public const string Procedures = """
        proc spiral :: l : ListQ, n : Nat -> l : ListQ {
          if n > 0 then { l[n % 3] *= Ry(n); spiral(&l, n - 1); l[0], l[1] *= ctrl Rx(n) }
        }
        proc kick :: q : qbit, n : Nat -> q : qbit { q *= Rz(n + 1); q *= H }
        proc twice<f : proc(&qbit, Nat)> :: q : qbit, n : Nat -> q : qbit { f(&q, n); f(&q, n + 1) }
        proc bump :: n : Nat -> old : Nat, n : Nat { old = n; n = (n + 1) % 5 }
        """;

    private static readonly string[] Names = ["a", "b", "c"];

    private readonly PCG random = new(1, seed);
    private int counterCount;

    public Code Block(int depth)
    {
        var statements = Enumerable.Range(0, 1 + Below(3)).Select(_ => Statement(depth)).ToList();
        var text = string.Join("; ", statements.Select(statement => statement.Text));
        return new(text, machine => statements.ForEach(statement => statement.Run(machine)));
    }

    private static void Spiral(Machine machine, long n)
    {
        if (n == 0)
            return;

        machine.Gates.Add(new($"Ry({n})", n % 3));
        Spiral(machine, n - 1);
        machine.Gates.Add(new($"ctrl Rx({n})", 0, 1));
    }

    private static void Kick(Machine machine, long qubit, long n) =>
        machine.Gates.AddRange([new($"Rz({n + 1})", qubit), new("H", qubit)]);

    private static void InvertFrom(Machine machine, int start)
    {
        var inverse = machine.Gates[start..].Select(gate => gate.Inverse).Reverse().ToList();
        machine.Gates.RemoveRange(start, inverse.Count);
        machine.Gates.AddRange(inverse);
    }

    private int Below(int limit) => (int)random.Next((uint)limit);

    private string AnyName() => Names[Below(Names.Length)];

    /// <summary>Its value is below 5.</summary>
    private Number AnyNumber()
    {
        var x = AnyName();
        var y = AnyName();
        var constant = Below(5);
        return Below(6) switch
        {
            0 => new($"{constant}", _ => constant),
            1 => new($"({x} + {y} * {y}) % 5", m => (m.Numbers[x] + (m.Numbers[y] * m.Numbers[y])) % 5),
            2 => new($"xs[{x} % #l]", m => m.Items[m.Numbers[x] % QubitCount]),
            3 => new($"s({x}) div 2", m => (m.Numbers[x] + 1) / 2),
            _ => new(x, m => m.Numbers[x]),
        };
    }

    private Code Statement(int depth)
    {
        Func<Code>[] simple =
        [
            Assign,
            Assign,
            Swap,
            Store,
            Lend,
            Map,
            Rotate,
            Entangle,
            Broadcast,
            Recurse,
            KickTwice,
        ];
        Func<int, Code>[] compound = [If, Match, For, ForNumbers, Repeat, While, DoWhile, Within];
        if (depth == 0 || Below(2) == 0)
            return simple[Below(simple.Length)]();
        return compound[Below(compound.Length)](depth - 1);
    }

    private Code Assign()
    {
        var name = AnyName();
        var value = AnyNumber();
        return new($"{name} = {value}", m => m.Numbers[name] = value.Of(m));
    }

    private Code Swap()
    {
        var name = AnyName();
        var index = Below(3);
        return new($"({name}, xs[{index}]) = (xs[{index}], {name})", m =>
            (m.Numbers[name], m.Items[index]) = (m.Items[index], m.Numbers[name])
        );
    }

    private Code Store()
    {
        var index = AnyNumber();
        var value = AnyNumber();
        return new($"xs[{index} % 3] = {value}", m => m.Items[index.Of(m) % 3] = value.Of(m));
    }

    private Code Lend()
    {
        var target = AnyName();
        var lent = AnyName();
        return new($"{target} = ({lent} + bump(&{lent}) + {lent}) % 5", m =>
        {
            var old = m.Numbers[lent];
            m.Numbers[lent] = (old + 1) % 5;
            m.Numbers[target] = (old + old + m.Numbers[lent]) % 5;
        });
    }

    private Code Map()
    {
        var step = AnyNumber();
        return new($"xs = [(x + {step}) % 5 for x in xs]", m =>
            m.Items = [.. m.Items.Select(x => (x + step.Of(m)) % 5)]
        );
    }

    private Code Rotate()
    {
        var index = AnyNumber();
        var angle = AnyNumber();
        string[] gates = ["Rx", "Ry", "Rz", "P"];
        var gate = gates[Below(gates.Length)];
        return new($"l[{index} % 3] *= {gate}({angle} + 1)", m =>
            m.Gates.Add(new($"{gate}({angle.Of(m) + 1})", index.Of(m) % 3))
        );
    }

    private Code Entangle()
    {
        var index = AnyNumber();
        return new($"l[{index} % 3], l[({index} + 1) % 3] *= CY", m =>
            m.Gates.Add(new("ctrl Y", index.Of(m) % 3, (index.Of(m) + 1) % 3))
        );
    }

    private Code Broadcast()
    {
        var name = AnyName();
        return new($"l *= T; for q in l do {{ {name} = ({name} + #l) % 5; q *= Rx({name}) }}", m =>
        {
            for (var qubit = 0; qubit < QubitCount; qubit++)
            {
                m.Numbers[name] = (m.Numbers[name] + QubitCount) % 5;
                m.Gates.AddRange([new("T", qubit), new($"Rx({m.Numbers[name]})", qubit)]);
            }
        });
    }

    private Code Recurse()
    {
        var levels = AnyNumber();
        if (Below(2) == 0)
            return new($"spiral(&l, {levels})", m => Spiral(m, levels.Of(m)));

        return new($"inv spiral(&l, {levels})", m =>
        {
            var start = m.Gates.Count;
            Spiral(m, levels.Of(m));
            InvertFrom(m, start);
        });
    }

    private Code KickTwice()
    {
        var qubit = Below(QubitCount);
        var angle = AnyNumber();
        return new($"twice<kick>(&l[{qubit}], {angle})", m =>
        {
            Kick(m, qubit, angle.Of(m));
            Kick(m, qubit, angle.Of(m) + 1);
        });
    }

    private Code If(int depth)
    {
        var x = AnyNumber();
        var y = AnyNumber();
        var whenTrue = Block(depth);
        var whenFalse = Block(depth);
        return new($"if {x} <= {y} && !({y} - {x} == 1) then {{ {whenTrue} }} else {{ {whenFalse} }}", m =>
        {
            var holds = x.Of(m) <= y.Of(m) && y.Of(m) - x.Of(m) != 1;
            (holds ? whenTrue : whenFalse).Run(m);
        });
    }

    private Code Match(int depth)
    {
        var x = AnyNumber();
        var name = AnyName();
        var first = Block(depth);
        var other = Block(depth);
        return new($"case ({x}, {name}) of {{ (s({name}), s(_)) -> {first} | _ -> {other} }}", m =>
        {
            if (x.Of(m) == 0 || m.Numbers[name] == 0)
            {
                other.Run(m);
                return;
            }

            m.Numbers[name] = x.Of(m) - 1;
            first.Run(m);
        });
    }

    /// <summary>Its variable hides one of the others.</summary>
    private Code For(int depth)
    {
        var name = AnyName();
        var end = AnyNumber();
        var body = Block(depth);
        return new($"for {name} in 1..{end} do {{ {body} }}", m =>
        {
            var hidden = m.Numbers[name];
            var limit = end.Of(m);
            for (var i = 1; i < limit; i++)
            {
                m.Numbers[name] = i;
                body.Run(m);
            }

            m.Numbers[name] = hidden;
        });
    }

    private Code ForNumbers(int depth)
    {
        var name = AnyName();
        var body = Block(depth);

        // A loop that changes its items in place may not also replace its list.
        while ($"{body}".Contains("xs = [", StringComparison.Ordinal))
            body = Block(depth);
        return new($"for x in xs do {{ x = (x + {name}) % 5; {body} }}", m =>
        {
            for (var i = 0; i < m.Items.Length; i++)
            {
                var item = (m.Items[i] + m.Numbers[name]) % 5;
                body.Run(m);
                m.Items[i] = item;
            }
        });
    }

    private Code Repeat(int depth)
    {
        var count = AnyNumber();
        var body = Block(depth);
        return new($"repeat {count} % 3 do {{ {body} }}", m =>
        {
            for (var left = count.Of(m) % 3; left > 0; left--)
                body.Run(m);
        });
    }

    private Code While(int depth)
    {
        var counter = $"k{counterCount++}";
        var count = AnyNumber();
        var body = Block(depth);
        return new(
            $"{counter} = {count}; while {counter} > 1 do {{ {body}; {counter} = {counter} - 2 }}",
            m =>
            {
                for (var left = count.Of(m); left > 1; left -= 2)
                    body.Run(m);
            }
        );
    }

    private Code DoWhile(int depth)
    {
        var counter = $"k{counterCount++}";
        var name = AnyName();
        var last = AnyNumber();
        var body = Block(depth);
        var text =
            $"{counter} = 0; do {{ {body}; last = {last}; {counter} = {counter} + 1 }} while {counter} < 2; {name} = last";
        return new(text, m =>
        {
            body.Run(m);
            body.Run(m);
            m.Numbers[name] = last.Of(m);
        });
    }

    private Code Within(int depth)
    {
        var outer = Block(depth);
        var inner = Block(depth);
        return new($"within {{ {outer} }} do {{ {inner} }}", m =>
        {
            var start = m.Gates.Count;
            outer.Run(m);
            var applied = m.Gates[start..];
            inner.Run(m);
            m.Gates.AddRange(applied.Select(gate => gate.Inverse).Reverse());
        });
    }

    public sealed record Code(string Text, Action<Machine> Run)
    {
        public override string ToString() => Text;
    }

    private sealed record Number(string Text, Func<Machine, long> Of)
    {
        public override string ToString() => Text;
    }
}
