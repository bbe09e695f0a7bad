using System.Text.RegularExpressions;
using Qplc.Language.Standard;

namespace Qplc.Cli.Tests.Authoring;

public class StandardLibraryTests : Workspace
{
    [Theory]
    [InlineData("length([tt, ff, tt])", "3")]
    [InlineData("length(qubits(2))", "2")]
    [InlineData("counted([4, 5])", "(2, [4, 5])")]
    [InlineData("reverse([1, 2, 3])", "[3, 2, 1]")]
    [InlineData("reverseOnto([1, 2], [3])", "[2, 1, 3]")]
    [InlineData("append([1, 2], [3, 4])", "[1, 2, 3, 4]")]
    [InlineData("zip([1, 2, 3], [tt, ff])", "[(1, tt), (2, ff)]")]
    [InlineData("unzip([(1, tt), (2, ff)])", "([1, 2], [tt, ff])")]
    [InlineData("splitAt(2, [1, 2, 3])", "([1, 2], [3])")]
    [InlineData("splitAt(5, [1])", "([1], [])")]
    [InlineData("replicate(3, ff)", "[ff, ff, ff]")]
    [InlineData("(predecessor(0), predecessor(5))", "(0, 4)")]
    [InlineData("add(1000000000, 2)", "1000000002")]
    [InlineData("(isZero(0), isZero(2), isEven(4), isEven(7))", "(tt, ff, tt, ff)")]
    [InlineData("(not(tt), not(ff))", "(ff, tt)")]
    [InlineData(
        "(all([]), all([tt, tt]), all([tt, ff]), any([]), any([ff, ff]), any([ff, tt]))",
        "(tt, tt, ff, ff, ff, tt)"
    )]
    [InlineData("(parity([]), parity([tt, ff]), parity([tt, ff, tt]))", "(ff, tt, ff)")]
    [InlineData("toNat([tt, tt, ff, tt])", "13")]
    [InlineData("measureAll(prepare([tt, ff, ff]))", "[tt, ff, ff]")]
    [InlineData("measureAll(hadamardAll([plus(), plus()]))", "[ff, ff]")]
    [InlineData("measureAll(inverseQft(qft(prepare([tt, tt, ff, tt]))))", "[tt, tt, ff, tt]")]
    public void Gives(string expression, string value) => Assert.Equal(value, ValueOf(expression));

    [Fact]
    public void ArithmeticAndLogicAgreeWithTheHosts()
    {
        var numbers = (
            from a in Enumerable.Range(0, 5)
            from b in Enumerable.Range(0, 5)
            select (a, b)
        ).ToList();
        void Agrees(
            string name,
            Func<int, int, object> wanted,
            Func<int, int, bool> isDefined = null,
            Func<int, object> show = null
        )
        {
            show ??= number => number;
            var cases = numbers.FindAll(each => isDefined?.Invoke(each.a, each.b) ?? true);
            Assert.Equal(
                $"[{string.Join(", ", cases.Select(each => wanted(each.a, each.b)))}]",
                ValueOf(
                    $"[{string.Join(", ", cases.Select(each => $"{name}({show(each.a)}, {show(each.b)})"))}]"
                )
            );
        }

        Agrees("add", (a, b) => a + b);
        Agrees("subtract", (a, b) => Math.Max(a - b, 0));
        Agrees("multiply", (a, b) => a * b);
        Agrees("power", (a, b) => Math.Pow(a, b));
        Agrees("divide", (a, b) => Math.DivRem(a, b), (_, b) => b > 0);
        Agrees("min", (a, b) => Math.Min(a, b));
        Agrees("max", (a, b) => Math.Max(a, b));
        Agrees("equal", (a, b) => Bit(a == b));
        Agrees("less", (a, b) => Bit(a < b));
        Agrees("lessOrEqual", (a, b) => Bit(a <= b));
        Agrees("and", (a, b) => Bit((a & b) == 1), (a, b) => (a | b) < 2, bit => Bit(bit == 1));
        Agrees("or", (a, b) => Bit((a | b) == 1), (a, b) => (a | b) < 2, bit => Bit(bit == 1));
        Agrees("xor", (a, b) => Bit((a ^ b) == 1), (a, b) => (a | b) < 2, bit => Bit(bit == 1));
    }

    [Fact]
    public void DividingByZeroAborts() =>
        Assert.Equal(1, (double)Json("run", Save("import std; r = divide(1, 0)"))["abort"]);

    [Theory]
    [InlineData("b = toss()", "new qbit q; q *= H; b = measure q")]
    [InlineData("(a, b) = bell()", "new qbit a, b; b *= Ry(pi / 2); b, a *= CNOT")]
    [InlineData("l = ghz(3)", "new qbit a, b, c; a *= H; a, b *= CNOT; a, c *= CNOT; l = [a, b, c]")]
    [InlineData("input q : qbit; q = teleport(q)", "input q : qbit")]
    public void IsTheSameChannelAs(string use, string plain) => AssertSameChannel(use, plain);

    [Fact]
    public void TheFourierTransformCanBeInvertedAndControlled()
    {
        const string Inputs = "input c : qbit; input a : qbit; input b : qbit; l = [a, b];";
        AssertSameChannel($"{Inputs} qft(&l); inv qft(&l)", $"{Inputs} skip");
        AssertSameChannel(
            $"{Inputs} ctrl qft(&c, &l); c *= X; ctrl qft(&c, &l); c *= X",
            $"import std; {Inputs} l = qft(l)"
        );
    }

    [Theory]
    [InlineData("qft", 1)]
    [InlineData("inverseQft", -1)]
    public void TheFourierTransformHasItsTextbookMatrix(string name, int sign)
    {
        string Entry(int j, int k) => $"exp({sign * j * k} * 2 * pi * i / 8) / sqrt(8)";
        var rows = Enumerable
            .Range(0, 8)
            .Select(j => $"[{string.Join(", ", Enumerable.Range(0, 8).Select(k => Entry(j, k)))}]");
        const string Inputs = "input a : qbit; input b : qbit; input c : qbit;";
        AssertSameChannel(
            $"{Inputs} l = {name}([a, b, c])",
            $"gate F = [{string.Join(", ", rows)}]; {Inputs} a, b, c *= F; l = [a, b, c]"
        );
    }

    [Theory]
    [InlineData(
        "import std; proc reverse :: l : List(Nat) -> n : Nat { discard l; n = 7 } r = (reverse([1]), append([1, 2], [3]))",
        "(7, [1, 2, 3])"
    )]
    [InlineData(
        "data Op = add(Nat, Nat) | rest; import std; r = (add(1, 2), multiply(2, 3), reverse([1]))",
        "(add(1, 2), 6, [1])"
    )]
    [InlineData(
        "gate H q { q *= X } type Nat = bit; import std; import std; r = measureAll(hadamardAll(hadamardAll(qubits(1))))",
        "[ff]"
    )]
    public void AProgramsOwnNamesHideItsAndDoNotChangeIt(string source, string value) =>
        Assert.Equal($"r={value}", Assert.Single(Outcomes(Json("run", Save(source))).Keys));

    [Fact]
    public void TheManualListsEveryProcedure()
    {
        var manual = File.ReadAllText(InRepository("docs/std.md"));
        var names = Regex.Matches(StandardLibrary.Source.Text, @"^proc (\w+)", RegexOptions.Multiline);
        Assert.NotEmpty(names);
        Assert.All(names, name => Assert.Matches($"`{name.Groups[1].Value}[(<]", manual));
    }

    private static string Bit(bool value) => value ? "tt" : "ff";

    private string ValueOf(string expression) =>
        Assert.Single(Outcomes(Json("run", Save($"import std; r = {expression}"))).Keys)[2..];

    private void AssertSameChannel(string use, string plain)
    {
        var qasm = Save(Succeeding("compile", Save(plain, "plain.qpl")), "plain.qasm");
        Assert.Equal("equal", (string)Json("verify", Save($"import std; {use}"), "--qasm", qasm)["verdict"]);
    }
}
