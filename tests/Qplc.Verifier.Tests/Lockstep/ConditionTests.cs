using Qplc.Verifier.Comparison;

namespace Qplc.Verifier.Tests.Lockstep;

/// <summary>Conditions that one side has spelt out bit by bit, as a target without logic needs.</summary>
public sealed class ConditionTests
{
    /// <summary>More than a gate can have as controls.</summary>
    private const int Coins = 6;

    private static readonly string Parity = string.Join(" ^ ", Enumerable.Range(0, Coins).Select(Coin));

    private static readonly string[] Gates =
    [
        "x q[0];",
        "y q[0];",
        "z q[0];",
        "h q[0];",
        "s q[0];",
        "rz(0.3) q[0];",
        "x q[1];",
        "z q[1];",
        "cz q[0], q[1];",
        "cx q[0], q[1];",
        "cx q[1], q[0];",
    ];

    public static TheoryData<string, string, string> Spellings =>
        new()
        {
            { Under(Parity, "x q[0];"), EachBit("x q[0];"), EachBit("x q[0];", from: 1) },
            { Under(Parity, "y q[0];"), EachBit("z q[0]; x q[0];"), EachBit("x q[0];") },
            { Under(Parity, "h q[0];"), EachBit("h q[0];"), EachBit("h q[0]; z q[0];") },
            {
                Under(Parity, "cx q[0], q[1]; z q[0];"),
                EachBit("z q[0]; cx q[0], q[1];"),
                EachBit("z q[1]; cx q[0], q[1];")
            },
            { Under(Parity, "rz(0.6) q[0];"), Echoed(-0.3), Echoed(0.3) },
            { Under(Parity, "rz(0.6) q[0]; x q[1];"), OnSpareQubit(from: 0), OnSpareQubit(from: 1) },
            { Under(Parity, "s q[0];"), Echoed(-Math.PI / 4, Math.PI / 4), EachBit("s q[0];") },
        };

    [Theory]
    [MemberData(nameof(Spellings))]
    public void AParityMayBeTestedOneBitAtATime(string whole, string right, string wrong)
    {
        Assert.Equal(Verdict.Equal, Sides.Lockstep.TryCompare(Ask(whole, right))?.Verdict);
        Assert.NotEqual(Verdict.Equal, Sides.Lockstep.TryCompare(Ask(whole, wrong))?.Verdict);
        Assert.Equal(Verdict.Different, new DenseMethod().TryCompare(Ask(whole, wrong)).Verdict);
    }

    /// <summary>To spell out a parity is right for some of these gates, and wrong for others.</summary>
    [Fact]
    public void AgreesWithTheDenseMethodOnRandomSpellings()
    {
        var cases = 30 * Sides.Scale;
        var proved = 0;
        for (var seed = 0; seed < cases; seed++)
        {
            Random random = new(seed);
            var gates = string.Concat(random.GetItems(Gates, random.Next(1, 4)));
            var question = Ask(Under(Parity, gates), EachBit(gates));
            if (Sides.Lockstep.TryCompare(question) is not { } result)
                continue;

            Assert.True(result.Verdict == new DenseMethod().TryCompare(question).Verdict, gates);
            proved++;
        }

        Assert.InRange(proved, cases / 4, cases - 1);
    }

    private static string Coin(int number) => $"c[{number}]";

    private static string Under(string condition, string gates) => $"if ({condition}) {{ {gates} }}";

    private static string EachBit(string gates, int from = 0) =>
        string.Concat(Enumerable.Range(from, Coins - from).Select(coin => Under(Coin(coin), gates)));

    /// <summary>A rotation between two X gates turns the other way.</summary>
    private static string Echoed(double inner, double outer = 0.3) =>
        FormattableString.Invariant(
            $"rz({outer}) q[0]; {EachBit("x q[0];")} rz({inner}) q[0]; {EachBit("x q[0];")}"
        );

    /// <summary>The parity is computed on a qubit for one gate, and spelt out for the other.</summary>
    private static string OnSpareQubit(int from)
    {
        var compute = $"reset a; {EachBit("x a;", from)} bit p = measure a;";
        return compute + Under("p", "x q[1];") + Echoed(-0.3);
    }

    private static Question Ask(string first, string second) => Sides.OfFiles(File(first), File(second));

    /// <summary>The two qubits are entangled with the coins, and read in a basis that shows phases.</summary>
    private static string File(string corrections)
    {
        var tosses = Qasm.Lines(Coins, i => $"reset a; ry(1) a; cx q[{i % 2}], a; c[{i}] = measure a;");
        return $"""
            OPENQASM 3.0; {Qasm.Include}
            qubit[2] q; qubit a; output bit[{Coins}] c; output bit[2] r;
            ry(0.7) q[0]; rx(1.1) q[1];
            {tosses}
            u3(0.4, 0.5, 0.6) q[0]; u3(1.3, 0.2, 0.9) q[1]; cx q[0], q[1];
            {corrections}
            u3(0.8, 0.1, 0.4) q[0]; u3(0.5, 0.7, 1.2) q[1]; cx q[0], q[1]; rx(0.9) q[0];
            r = measure q;
            """;
    }
}
