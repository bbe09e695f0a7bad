namespace Qplc.Cli.Tests.Running;

/// <summary>A compiled file takes its open inputs by the source's names, or by its own.</summary>
public class InputNameTests : Workspace
{
    [Theory]
    [InlineData("t=pi/3", "t_=0")]
    [InlineData("t_=pi/3", "t_u005f_=0")]
    public void SimulateTakesEitherName(string first, string second)
    {
        var file = Compile("input t : Real; input t_ : Real; new qbit q, r; q *= Ry(t); r *= Ry(t_)");
        var report = Json("simulate", file, "--input", first, "--input", second);
        var rarer = report["outcomes"]![1]!;
        Assert.Equal(0.25, (double)rarer["probability"]!, 1e-12);
        Assert.Equal("tt", (string?)rarer["values"]!["q"]);
        Assert.Equal("ff", (string?)rarer["values"]!["r"]);
    }

    [Theory]
    [InlineData("θ=0.5")]
    [InlineData("_u03b8_=0.5")]
    public void DecodeTakesEitherName(string input)
    {
        var file = Compile("input θ : Real; new qbit q; q *= Ry(θ); x = 2 * θ");
        var report = Json("decode", file, Save("""{"0": 1}""", "counts.json"), "--input", input);
        Assert.Equal("1.0", (string?)report["outcomes"]![0]!["values"]!["x"]);
    }

    [Theory]
    [InlineData("x")]
    [InlineData("_")]
    [InlineData("")]
    public void AnUnknownNameIsQuotedAsItWasGiven(string name)
    {
        var file = Compile("input t : Real; new qbit q; q *= Ry(t)");
        var (status, _, errors) = Qplc("simulate", file, "--input", "t=1", "--input", $"{name}=1");
        Assert.Equal(2, status);
        Assert.Contains($"has no input '{name}'", errors);
    }

    private string Compile(string program) =>
        Save(Succeeding("compile", Save(program), "--measure"), "circuit.qasm");
}
