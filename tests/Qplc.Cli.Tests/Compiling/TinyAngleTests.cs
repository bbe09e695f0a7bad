namespace Qplc.Cli.Tests.Compiling;

/// <summary>A loop can repeat a rotation until it shows, however small the rotation is.</summary>
public class TinyAngleTests : CompilerWorkspace
{
    /// <summary>If a round is lost, the file is 1e-8 from its source, which is ten times the tolerance.</summary>
    [Theory]
    [InlineData("q *= Rx(4e-13); q *= Rx(4e-13)")]
    [InlineData("q *= Rx(1 + 8e-13); q *= Rx(-1)")]
    [InlineData("q *= H; q *= Rz(8e-13); q *= H")]
    [InlineData("q *= Rx(2 * pi + 8e-13)")]
    [InlineData("a, q *= ctrl Rx(8e-13)")]
    [InlineData("a, q *= ctrl Ry(-8e-13)")]
    [InlineData("a, b, q *= ctrl ctrl Rx(8e-13)")]
    [InlineData("a, q *= CNOT; q *= Rx(8e-13); a, q *= CNOT")]
    public void ATinyRotationInALoopIsKept(string round)
    {
        var source = Save($"new qbit a, b, q; a *= X; b *= X; repeat 25000 do {{ {round} }}");
        string[][] choices =
        [
            ["--optimize", "device"],
            ["--optimize", "gates"],
            ["--basis", "rz,sx,cz"],
        ];
        Assert.All(choices, flags => Assert.Equal("equal", Verdict(source, flags)));
    }

    [Fact]
    public void ASmallAngleBesideALargeOneKeepsItsDigits()
    {
        var source = Save("new qbit q; q *= X; q *= Ry(2e-7)");
        Assert.Contains("ry(2.0e-07)", Code(source));
        Assert.Contains("ry(2.0e-07)", Code(source, "--optimize", "gates"));
    }
}
