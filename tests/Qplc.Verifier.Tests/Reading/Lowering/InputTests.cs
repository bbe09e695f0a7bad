using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Tests.Reading.Lowering;

/// <summary>The value of an <c>input</c> is taken exactly, or refused.</summary>
public class InputTests
{
    [Theory]
    [InlineData("bit[4]", "0110", "0110")]
    [InlineData("bit[4]", "\"01_10\"", "0110")]
    [InlineData("bit[4]", "0b110", "0110")]
    [InlineData("bit[4]", "12", "1100")]
    [InlineData("bit[4]", "1", "0001")]
    [InlineData("bit", "true", "1")]
    [InlineData("int[8]", "-128", "-128")]
    [InlineData("int", "1e3", "1000")]
    [InlineData("array[bit[2], 2]", "{10, 01}", "{10, 01}")]
    public void Takes(string type, string text, string value) =>
        Assert.Equal($"v = {value}", Qasm.OnlyResult($"input {type} v;", With(text)));

    [Theory]
    [InlineData("bit[4]", "110")]
    [InlineData("bit[4]", "00110")]
    [InlineData("bit[4]", "16")]
    [InlineData("bit", "2")]
    [InlineData("bool", "7")]
    [InlineData("uint", "-1")]
    [InlineData("int[8]", "128")]
    [InlineData("int", "2.5")]
    [InlineData("array[uint[2], 2]", "{1, 4}")]
    public void Refuses(string type, string text) =>
        Assert.Contains("input 'v'", Qasm.Failure($"input {type} v;", With(text)).Message);

    private static SimulationOptions With(string text) =>
        Qasm.Options with
        {
            Inputs = new Dictionary<string, string> { ["v"] = text },
        };
}
