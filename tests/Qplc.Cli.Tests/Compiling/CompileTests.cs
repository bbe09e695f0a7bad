namespace Qplc.Cli.Tests.Compiling;

public class CompileTests : Workspace
{
    private const string Prelude = """
        type V = qbit + qbit * (I + qbit);
        proc toss :: () -> t : bit { new qbit q; q *= Ry(1.1); t = measure q }
        input a : qbit; new qbit b, c; b *= Ry(0.7); b, c *= CNOT; c *= T; f = toss(); g = ff;
        v : V = left new qbit;
        """;

    [Fact]
    public void GhzOfAnySizeIsOneHadamardAndAChain()
    {
        var gates = Succeeding("compile", InRepository("examples/ghz.qpl"), "--input", "n=100000")
            .Split('\n')
            .CountBy(line => line.Split(' ')[0])
            .ToDictionary();
        Assert.Equal((1, 99_999), (gates["h"], gates["cx"]));
        Assert.False(gates.ContainsKey("swap"));
    }

    [Fact]
    public void DeepBranchesAreFlattenedAndKeepTheirMeaning()
    {
        // The recursion goes on with probability sin²(1.5), so its last levels matter.
        var source = Save(
            "proc f^299 :: a : qbit -> a : qbit { new qbit q; q *= Ry(3); a *= T; if measure q then { a = f(a) } } input a : qbit; a = f(a)"
        );
        Assert.DoesNotContain("\n" + new string(' ', 2 * 34), Succeeding("compile", source));
        Assert.Contains("taken = ", Succeeding("compile", source));
        Assert.StartsWith("equal", Succeeding("verify", source));
        Assert.Equal(Math.Pow(Math.Sin(1.5), 2 * 299), (double)Json("run", source)["abort"], 1e-9);
    }

    /// <summary>Random branches and loops that permute qubits, bits and the alternatives of a sum.</summary>
    [Fact]
    public void RandomProgramsVerify()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var source = Prelude + Statements(new Random(seed), depth: 2, mayLoop: true);
            string[] flags =
                seed % 3 == 0 ? ["--measure"]
                : seed % 3 == 1 ? ["--optimize", "none"]
                : [];
            var (status, output, errors) = Qplc(["verify", Save(source), .. flags]);
            Assert.True(status == 0, $"seed {seed}: {output}{errors}{source}");
        }
    }

    private static string Statements(Random random, int depth, bool mayLoop) =>
        string.Join(
            ";\n",
            Enumerable
                .Range(0, random.Next(1, 4) + depth)
                .Select(_ => Statement(random, depth, mayLoop) + "; v : V = v")
        );

    private static string Statement(Random random, int depth, bool mayLoop)
    {
        string[] q = ["a", "b", "c"];
        random.Shuffle(q);
        string Block(bool loops) => Statements(random, depth - 1, loops);
        return random.Next(depth > 0 ? 17 : 11) switch
        {
            0 => $"{q[0]} *= U({random.Next(7)}, {random.Next(7)}, 1)",
            1 => $"{q[0]}, {q[1]} *= ctrl inv Rx({random.Next(9)})",
            2 => $"({q[0]}, {q[1]}, {q[2]}) = (a, b, c)",
            3 => "(f, g) = (g, f)",
            4 => $"discard f; f = measure {q[0]}; new qbit {q[0]}; {q[0]} *= H",
            5 => $"discard {q[0]}; new qbit {q[0]}; {q[1]}, {q[0]} *= CNOT",
            6 =>
                $"case v of {{ left x -> v = right ({q[0]}, left ()); {q[0]} = x | right (x, w) -> x *= S; v = right (x, w) }}",
            7 =>
                $"case v of {{ right (x, left _) -> new qbit y; {q[0]}, y *= CNOT; v = right (y, right x) | other -> v = other }}",
            8 =>
                "case v of { right (x, right y) -> v = right (y, right x) | right (x, _) -> v = left x | left x -> x *= H; v = left x }",
            9 => "case (f, g) of { (ff, ff) -> f = tt; g = ff | (x, y) -> f = y; g = x }",
            10 => "if g then { if toss() then { abort } }",
            11 or 12 => $"if toss() then {{ {Block(mayLoop)} }} else {{ {Block(mayLoop)} }}",
            13 => $"if f then {{ {Block(mayLoop)} }}",
            14 or 15 when mayLoop => $"while f do {{ {Block(false)}; discard f; f = toss() }}",
            _ => $"while^2 g do {{ {Block(false)} }}",
        };
    }
}
