using Qplc.Runtime.Decoding.Keys;
using static Qplc.Runtime.Tests.Decoding.Counts;

namespace Qplc.Runtime.Tests.Decoding;

/// <summary>Every shot is 1, 1, 0 from index 0, among the scratch bits that its circuit has.</summary>
public sealed class BitOrderTests
{
    private const string ScratchAfterByName = "bit[2] z;\nbit[3] result;";

    private const string RegisterForEachBit = """
        creg c_000[1];
        creg result_000[1];
        creg result_001[1];
        creg result_002[1];
        """;

    [Theory]
    [InlineData("{'011': 1}", "Qiskit")]
    [InlineData("{'110': 1}", "Braket")]
    [InlineData("['110']", "Qdk")]
    [InlineData("{3: 1}", "Qiskit")]
    [InlineData("Counter({6: 1})", "Cirq")]
    [InlineData("110,1", "Pytket")]
    public void FollowsTheToolThatIsNamed(string text, string tool)
    {
        var counts = Read(text, tool: Enum.Parse<Toolchain>(tool));
        Assert.Equal("110:1", Summarise(counts));
        Assert.Null(counts.AssumedOrder);
    }

    [Theory]
    [InlineData("{'011': 1}", true)]
    [InlineData("{3: 1}", true)]
    [InlineData("[[1 1 0]]", true)]
    [InlineData("{'000': 1, '101': 1}", false)]
    [InlineData("{'0x3': 1}", false)]
    [InlineData("{'011 01': 1}", false)]
    [InlineData("{(1, 1, 0): 1}", false)]
    [InlineData("[One, One, Zero]", false)]
    public void SaysSoOnlyWhereTheOrderIsOpenAndMatters(string text, bool isSaid) =>
        Assert.Equal(isSaid, Read(text).AssumedOrder is not null);

    [Fact]
    public void AToolsOwnFormatOverridesTheToolThatIsNamed()
    {
        var counts = Read("""{"measurementCounts": {"110": 1}}""", tool: Toolchain.Qiskit);
        Assert.Equal("110:1", Summarise(counts));
        Assert.Contains("--from qiskit is ignored", Assert.Single(counts.Warnings).Message);
    }

    [Fact]
    public void OnlyPytketSortsRegistersByName()
    {
        const string Sorted = "{(1, 1, 0, 0, 1): 1}";
        Assert.Equal("110:1", Summarise(Read(Sorted, ScratchAfterByName, Toolchain.Pytket)));
        Assert.Equal("110:1", Summarise(Read("['01110']", ScratchAfterByName, Toolchain.Qdk)));
        Assert.Contains("--from", Refusal(Sorted, ScratchAfterByName));
    }

    [Fact]
    public void ScratchBitsMayShareTheRegister()
    {
        var counts = Read("{'1101': 1}", "bit[4] result;", Toolchain.Braket, width: 3);
        Assert.Equal("1101:1", Summarise(counts));
    }

    [Theory]
    [InlineData("{'0 1 1 0': 1}")]
    [InlineData("{(0, 1, 1, 0): 1}")]
    [InlineData("[([Zero], [One], [One], [Zero])]")]
    [InlineData("result_002_0=0\nc_000_0=0\nresult_000_0=1\nresult_001_0=1")]
    [InlineData("""{"bits": ["result_002[0]", "result_000[0]", "result_001[0]"], "shots": ["011"]}""")]
    public void JoinsARegisterForEachBit(string text) =>
        Assert.Equal("110:1", Summarise(Read(text, RegisterForEachBit)));

    [Fact]
    public void JoinsABitArrayForEachBit()
    {
        var one = BitArray(1, "1, 1", [1]);
        var zero = BitArray(1, "1, 1", [0]);
        var fields =
            $$"""{"result_002": {{zero}}, "c_000": {{zero}}, "result_000": {{one}}, "result_001": {{one}} }""";
        Assert.Equal("110:1", Summarise(Read(fields, RegisterForEachBit)));
    }

    [Fact]
    public void AScratchRegisterMayBeNamedLikeAPartOfTheResult()
    {
        const string Printed = "result_1_0=0\nresult_0=1\nresult_1=1\nresult_2=0";
        Assert.Equal("110:1", Summarise(Read(Printed, "bit[1] result_1;\nbit[3] result;")));
    }
}
