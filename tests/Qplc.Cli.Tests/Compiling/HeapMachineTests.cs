namespace Qplc.Cli.Tests.Compiling;

/// <summary>Programs whose lists and trees measurements shape, on the target that has arrays.</summary>
public sealed class HeapMachineTests : CompilerWorkspace
{
    private const string Array = @"(?m)^array\[";

    /// <summary>Each has n qubits in its data. Some also toss a coin while all those are alive.</summary>
    public static TheoryData<string, int> Workloads =>
        new()
        {
            { "quicksort", 0 },
            { "heap/merge-sort", 0 },
            { "heap/insertion-sort", 0 },
            { "heap/search-tree", 0 },
            { "heap/tree-walks", 0 },
            { "heap/filter", 1 },
            { "heap/runs", 1 },
        };

    [Theory]
    [MemberData(nameof(Workloads))]
    public void LargeDataTakesItsOwnQubitsAndShortCodeWhateverTheBound(string name, int coins)
    {
        var code = Code(Workload(name), "--input", "n=30", "--bound", "0");

        Assert.Equal(30 + coins, Qubits(code));
        Assert.InRange(Statements(code), 100, 999);
        Assert.Equal(0, Count(code, "swap|overflow"));
    }

    [Theory]
    [MemberData(nameof(Workloads))]
    public void TheMachineVerifiesExactly(string name, int coins)
    {
        string[] flags = ["--input", "n=3", "--arrays", "always"];

        Assert.Equal(3 + coins, Qubits(Code(Workload(name), flags)));
        Assert.Equal("equal", Verdict(Workload(name), flags));
    }

    [Fact]
    public void QuicksortOfSixTakesSixQubitsAndNoSwap()
    {
        var code = Code(Workload("quicksort"), "--input", "n=6");

        Assert.Equal(6, Qubits(code));
        Assert.Equal(0, Count(code, "swap"));
    }

    [Fact]
    public void QuicksortOfSixteenPassesASampledCheck() =>
        Succeeding("verify", Workload("quicksort"), "--input", "n=16", "--shots", "50", "--seed", "1");

    [Fact]
    public void HundredsOfItemsAreSizedByTheirTotalAlone()
    {
        var code = Code(Workload("heap/tree-walks"), "--input", "n=150", "--arrays", "always");

        Assert.Equal(150, Qubits(code));
        Assert.Equal(0, Count(code, "overflow"));
    }

    [Fact]
    public void CodeDoesNotFollowTheBound()
    {
        var growing = Workload("heap/growing");
        var code = Code(growing, "--bound", "500");

        Assert.InRange(Qubits(code), 501, 502);
        Assert.InRange(Statements(code), 100, 400);
        Assert.Equal("bounded", Verdict(growing, "--bound", "2", "--arrays", "always"));
    }

    [Theory]
    [InlineData("distillation")]
    [InlineData("measured-ghz")]
    [InlineData("qubit-tree")]
    public void ASmallProgramIsStillSpecialised(string name) =>
        Assert.Equal(0, Count(Code(Example(name)), Array));

    [Fact]
    public void ArraysCanBeRefusedAndOnlyOneTargetHasThem()
    {
        string[] four = ["--input", "n=4"];
        var sort = Workload("heap/insertion-sort");

        Assert.NotEqual(0, Count(Code(sort, [.. four, "--arrays", "always"]), Array));
        Assert.Equal(0, Count(Code(sort, [.. four, "--arrays", "never"]), Array));
        Assert.Equal(0, Count(Code(sort, [.. four, "--arrays", "always", "--target", "qdk"]), Array));
    }

    [Fact]
    public void TheLimitOnStepsDoesNotChooseTheMachine()
    {
        string[] flags = ["--input", "n=12"];
        var sort = Workload("quicksort");

        Assert.Equal(Code(sort, flags), Code(sort, [.. flags, "--max-steps", "100"]));
    }
}
