using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language;

namespace Qplc.Compiler.Tests;

/// <summary>
/// A pass that takes quadratic time nearly always allocates quadratically too, and bytes can be
/// counted exactly. They are counted for the whole process, so these tests run alone.
/// </summary>
[CollectionDefinition(nameof(ScalingTests), DisableParallelization = true)]
[Collection(nameof(ScalingTests))]
public class ScalingTests
{
    private const string Toss = "new qbit m; m *= H;";
    private const string UntilTails = $"b = tt; while b do {{ {Toss} b = measure m }}";

    [Theory]
    [InlineData("ibm", nameof(OptimisationLevel.Device))]
    [InlineData("ibm", nameof(OptimisationLevel.Qubits))]
    [InlineData("ibm-expr", nameof(OptimisationLevel.Device))]
    public void UnrollingALoopIsLinearInTheBound(string target, string level) =>
        AssertLinear(
            bound => Allocated(UntilTails, Options(target, level) with { Bound = bound }),
            size: 100
        );

    [Theory]
    [InlineData(nameof(OptimisationLevel.Device))]
    [InlineData(nameof(OptimisationLevel.Qubits))]
    public void ANestIsLinearInItsDepth(string level)
    {
        AssertLinear(depth => Allocated(Nest(depth), Options("openqasm3", level)), size: 100);

        static string Nest(int depth)
        {
            var opening = Repeat($"{Toss} if measure m then {{ q *= H;", depth);
            return $"new qbit q; {opening} skip {Repeat("}", depth)}";
        }
    }

    [Theory]
    [InlineData("ibm", $"new qbit q#; {Toss} if measure m then {{ q# *= X }};")]
    [InlineData("ibm", $"new qbit q#; {Toss} b# = measure m; if b# then {{ c# = b# }} else {{ c# = tt }};")]
    [InlineData("openqasm3", "new qbit q#; repeat 3 do { q# *= H };")]
    [InlineData("openqasm3", $"new qbit q#; b# = tt; while b# do {{ {Toss} q# *= X; b# = measure m }};")]
    public void AProgramIsLinearInItsLines(string target, string line)
    {
        var options = Options(target, nameof(OptimisationLevel.Device));
        AssertLinear(count => Allocated($"{Repeat(line, count)} skip", options), size: 200);
    }

    [Fact]
    public void ABranchCostsNothingForTheQubitsThatItDoesNotName()
    {
        var options = Options("openqasm3", nameof(OptimisationLevel.Device));
        AssertLinear(count => Allocated(ReplaceEach(count), options), size: 200);

        static string ReplaceEach(int count)
        {
            var replace = $"{Toss} if measure m then {{ discard q#; new qbit q# }};";
            return $"{Repeat("new qbit q#; q# *= H;", count)} {Repeat(replace, count)} skip";
        }
    }

    [Fact]
    public void AListThatAnUnrolledLoopGrowsIsNotPlacedWithSwapsFirst()
    {
        const string Source = $$"""
            l = [new qbit]; b = tt;
            while b do { new qbit q; q *= H; l = q :: l; {{Toss}} b = measure m }
            """;
        var options = Options("ibm", nameof(OptimisationLevel.Device));
        Allocated(Source, options);

        // The renames are still quadratic, but swaps for them would take several times as much.
        var small = Allocated(Source, options with { Bound = 15 });
        var large = Allocated(Source, options with { Bound = 150 });
        Assert.InRange((double)large / small, 3, 15);
    }

    private static PipelineOptions Options(string target, string level) =>
        new()
        {
            Target = Target.All.Single(candidate => candidate.Name == target),
            Level = Enum.Parse<OptimisationLevel>(level),
            Validate = false,
        };

    /// <summary>In each copy, # becomes its number.</summary>
    private static string Repeat(string line, int count) =>
        string.Join('\n', Enumerable.Range(0, count).Select(i => line.Replace("#", $"{i}")));

    private static void AssertLinear(Func<int, long> allocatedAt, int size)
    {
        // The first run also pays for what is set up once.
        allocatedAt(1);
        var small = allocatedAt(size);
        var large = allocatedAt(5 * size);
        Assert.InRange((double)large / small, 3, 6.5);
    }

    private static long Allocated(string source, PipelineOptions options)
    {
        var before = GC.GetTotalAllocatedBytes(precise: true);
        Pipeline.Compile(Frontend.Elaborate(new("test.qpl", source)), options);
        return GC.GetTotalAllocatedBytes(precise: true) - before;
    }
}
