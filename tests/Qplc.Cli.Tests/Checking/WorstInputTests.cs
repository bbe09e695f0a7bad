namespace Qplc.Cli.Tests.Checking;

public class WorstInputTests : VerdictWorkspace
{
    private const string Geometric = "n = 0; while b do { n = s(n); discard b; b = toss() }; discard b";

    [Theory]
    [InlineData(30, "skip", "|000")]
    [InlineData(30, "q *= T", "|000")]
    [InlineData(40, "q *= H; q *= T", "|+++")]
    [InlineData(70, "skip", "|000")]
    [InlineData(40, "q *= H", "|+++")]
    public void ADifferenceOnOneInputOfManyIsFound(int wires, string basis, string input)
    {
        var answer = EquivOfPrograms(Zeros(wires, basis, "n = 0"), Zeros(wires, basis, "n = 1000"));
        AssertVerdict("different", answer);
        Assert.Equal(1, (double)answer["distance"], 1e-9);
        Assert.Contains(input, (string)answer["witness"]);
    }

    [Theory]
    [InlineData("n = 0", "abort")]
    [InlineData("abort", "b = tt; while b do { skip }; discard b; n = 0")]
    public void SoIsAnotherEndingOnOneInput(string first, string second) =>
        AssertVerdict("different", EquivOfPrograms(Zeros(32, "skip", first), Zeros(32, "skip", second)));

    [Theory]
    [InlineData("any", "tt", "|000")]
    [InlineData("all", "ff", "|111")]
    public void SoIsOneAmongTooManyResultsToList(string test, string usual, string input)
    {
        var start = $"import std; {Wires(40)}";
        var answer = EquivOfPrograms($"{start} b = {test}(measureAll(l))", $"{start} discard l; b = {usual}");
        AssertVerdict("different", answer);
        Assert.Contains(input, (string)answer["witness"]);
    }

    [Fact]
    public void RoundingIsNotMagnifiedByManyWires()
    {
        var answer = EquivOfPrograms(
            Zeros(60, "q *= Ry(1)", "n = 0"),
            Zeros(60, "q *= Ry(0.3); q *= Ry(0.7)", "n = 0")
        );
        AssertVerdict("equal", answer);
        Assert.Contains("60 input wires", (string)answer["covered"]);
    }

    [Fact]
    public void WhichInputAbortsAndWhichNeverEndsCounts()
    {
        const string Forever = "b = tt; while b do { skip }; discard b";
        var answer = EquivOfPrograms(
            $"input q : qbit; if measure q then {{ abort }} else {{ {Forever} }}",
            $"input q : qbit; if measure q then {{ {Forever} }} else {{ abort }}"
        );
        AssertVerdict("different", answer);
    }

    /// <summary>On |0000⟩ the count passes N with probability 2⁻ᴺ. On any other input it is 0.</summary>
    [Fact]
    public void OverflowIsThatOfTheWorstInput()
    {
        var source = $"import std; {Wires(4)} b = not(any(measureAll(l))); {Geometric}";
        string[] flags = ["--target", "ibm"];
        var file = Compile(source, [.. flags, "--bound", "3"]);
        Assert.Equal(1.0 / 8, (double)Verify(source, file)["overflow"], 1e-12);
        AssertVerdict("different", Verify(source, file, "--max-overflow", "0.1"));
        Assert.Contains("bound 4\n", Compile(source, [.. flags, "--max-overflow", "0.1"]));
    }

    /// <summary>On |0⟩ the count is 0. On |1⟩ it passes 3 with probability 1/8.</summary>
    [Fact]
    public void AnEstimateGivesTheOverflowOfTheWorstInput()
    {
        var source = Save($"import std; input q : qbit; b = measure q; {Geometric}");
        Assert.Equal(1.0 / 8, (double)Answer("estimate", source, "--bound", "3")["overflow"], 1e-12);
    }

    [Fact]
    public void WiresThatPassThroughDoNotRaiseTheOverflow()
    {
        var source = $"import std; {Wires(40)} b = toss(); {Geometric}";
        var answer = Answer("verify", Save(source), "--bound", "3");
        AssertVerdict("bounded", answer);
        Assert.Equal(1.0 / 16, (double)answer["overflow"], 1e-12);
    }

    [Fact]
    public void ASampledCheckAlsoTriesZeros()
    {
        var wrong = Compile(Zeros(20, "skip", "n = 1"));
        AssertVerdict(
            "different",
            Verify(Zeros(20, "skip", "n = 0"), wrong, "--shots", "200", "--seed", "1")
        );
    }

    private static string Wires(int count) =>
        $"input l : ListQ = [{string.Join(", ", Enumerable.Repeat("new qbit", count))}];";

    /// <summary>Counts the leading zeros of the input, and does something else if all are zero.</summary>
    private static string Zeros(int wires, string basis, string ifAllZero) =>
        $$"""
            {{Wires(wires)}}
            proc zeros :: l : ListQ -> n : Nat {
              case l of
                  nil -> {{ifAllZero}}
                | q :: rest ->
                    {{basis}};
                    if measure q then { discard rest; n = 0 } else { n = s(zeros(rest)) }
            }
            n = zeros(l)
            """;
}
