namespace Qplc.Cli.Tests.Compiling;

public class DeviceWarningTests : Workspace
{
    private const string HalfMeasured = "new qbit p, q; p *= H; q *= H; b = measure p";

    [Theory]
    [InlineData(HalfMeasured, "ibm", "QPL1110")]
    [InlineData(HalfMeasured, "qdk", "QPL1110")]
    [InlineData("new qbit q; q *= H", "qiskit", "QPL1111")]
    [InlineData("b = tt", "ibm", "QPL1111")]
    public void WarnsOfWhatADeviceWouldNotReturn(string program, string target, string code)
    {
        var (status, _, errors) = Qplc("compile", Save(program), "--target", target);
        Assert.Equal(0, status);
        Assert.Contains($"warning {code}", errors);
        Assert.Contains("--measure", errors);
    }

    [Fact]
    public void IsSilentWhenAllIsMeasuredOrNoDeviceIsMeant()
    {
        Assert.Empty(Qplc("compile", Save(HalfMeasured), "--target", "ibm", "--measure").Errors);
        Assert.Empty(Qplc("compile", Save(HalfMeasured)).Errors);
    }
}
