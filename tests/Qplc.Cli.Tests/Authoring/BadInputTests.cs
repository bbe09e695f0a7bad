namespace Qplc.Cli.Tests.Authoring;

public class BadInputTests : Workspace
{
    /// <summary>Each source has a § where its error starts.</summary>
    [Theory]
    [InlineData("new qbit q; p = q; §q *= H", "it was moved here")]
    [InlineData("new qbit first; §frist *= H", "did you mean 'first'?")]
    [InlineData("new qbit q; q *= §cnot", "did you mean 'CNOT'?")]
    [InlineData("new qbit q §q *= H", "expected")]
    [InlineData("l = §[]", "annotation")]
    [InlineData("b = tt; c = measure §b", "expected qbit")]
    [InlineData("l = [tt]; §case l of { [] -> skip | [_] -> skip }", "no arm matches [_, _]")]
    [InlineData("proc f<A> :: a : A -> b : A { b = §copy a; discard a }", "classical")]
    [InlineData("proc f<A> :: a : A -> u : I { u = §f([a]) }", "different type argument")]
    [InlineData("b = tt; §while b do { new qbit q }", "'q' is live")]
    [InlineData("new qbit q; q *= §Rz(1 / 0)", "finite")]
    [InlineData("import §\"program.qpl\"", "imports itself")]
    [InlineData("input §n : Nat", "--input n=")]
    public void NamesThePlaceAndTheCause(string marked, string cause)
    {
        var (status, _, errors) = Qplc("check", Save(marked.Replace("§", "")));
        Assert.Equal(1, status);
        Assert.Matches($@"program\.qpl:1:{marked.IndexOf('§') + 1}: error QPL\d{{4}}: ", errors);
        Assert.Contains(cause, errors);
    }

    [Theory]
    [InlineData("check missing.qpl")]
    [InlineData("compile - --fast")]
    [InlineData("compile - --target nowhere")]
    public void WrongUsageIsOneLine(string line)
    {
        var (status, _, errors) = Qplc(line.Split(' '));
        Assert.Equal((2, 1), (status, errors.Count(c => c == '\n')));
    }

    [Theory]
    [InlineData("q *= H", 1)]
    [InlineData("l : ListQ = []; repeat 1000000000 do { l = new qbit :: l }", 3)]
    public void AFailedCompileLeavesTheOldFile(string source, int status)
    {
        var old = Save("precious", "out.qasm");
        Assert.Equal(status, Qplc("compile", Save(source), "-o", old, "--max-steps", "10000").Status);
        Assert.Equal("precious", File.ReadAllText(old));
    }

    [Fact]
    public void DeepNestingIsAStatedLimit() =>
        Assert.Equal(3, Qplc("check", Save("x = " + new string('(', 200_000))).Status);
}
