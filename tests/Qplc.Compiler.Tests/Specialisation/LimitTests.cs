using Qplc.Compiler.Options;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Tests.Specialisation;

/// <summary>A limit may turn the output into a refusal, but never into another output.</summary>
public class LimitTests
{
    private static readonly Dictionary<string, string> Sources = new()
    {
        ["a long known loop"] = "input q : qbit; repeat 1000 do { q *= H; q *= T }",
        ["a known countdown"] = """
            input q : qbit; n = 200; m = 0; more = tt;
            while more do {
              discard more; q *= H; q *= T;
              case n of { zero -> n = 0; more = ff | s(k) -> n = k; m = s(m); more = tt }
            }
            """,
        ["a list that settles late"] = """
            l : List(bit) = []; b = toss();
            while b do {
              case l of { [_, _, _, _, _, _] -> l = [] | other -> l = toss() :: other };
              discard b; b = toss()
            }
            """,
        ["a growing list"] = "l = []; b = toss(); while b do { l = new qbit :: l; discard b; b = toss() }",
        ["a growing tree"] = """
            data Tree = leaf | node(Tree, bit, Tree);
            t = leaf; b = toss();
            while b do { t = node(copy t, toss(), t); discard b; b = toss() }
            """,
        ["a recursion"] =
            "proc f :: () -> l : ListQ { if toss() then { l = new qbit :: f() } else { l = [] } } l = f()",
    };

    private static readonly PipelineOptions Defaults = new() { Bound = 2 };

    public static TheoryData<string> Programs => [.. Sources.Keys];

    [Theory]
    [MemberData(nameof(Programs))]
    public void TheStepLimitDoesNotChooseTheOutput(string name)
    {
        long[] limits = [100, 1000, 4000, 10_000, 20_000, 40_000, 100_000, 1_000_000_000];
        AssertSameOrRefused(name, limits.Select(limit => Defaults with { MaxSteps = limit }));
    }

    [Theory]
    [MemberData(nameof(Programs))]
    public void TheSizeLimitDoesNotChooseTheOutput(string name)
    {
        long[] limits = [0, 400, 1000, 1400, 4000, 100_000, 1_000_000_000];
        AssertSameOrRefused(name, limits.Select(limit => Defaults with { MaxSize = limit }));
    }

    /// <summary>
    /// The search for an exact fixed point lets the list grow to dozens of slots first.
    /// </summary>
    [Fact]
    public void AnAbandonedAttemptIsNotHeldToTheSizeLimit()
    {
        TestProgram program = new(Sources["a growing list"]);
        var tenPlaces = Defaults with { MaxSize = 2000 };
        Assert.Equal(program.Compile(Defaults).Text, program.Compile(tenPlaces).Text);
    }

    [Fact]
    public void AnAttemptThatIsKeptIsHeldToTheSizeLimit()
    {
        TestProgram program = new(Sources["a list that settles late"]);
        var fivePlaces = Defaults with { MaxSize = 1000 };
        var refusal = Assert.Throws<DiagnosticException>(() => program.Compile(fivePlaces));
        Assert.Contains("the layout of List(bit) is too large", refusal.Message);
    }

    /// <summary>The limits must include one that is too low and one that is high enough.</summary>
    private static void AssertSameOrRefused(string name, IEnumerable<PipelineOptions> limits)
    {
        TestProgram program = new(Sources[name]);
        string?[] expected = [null, program.Compile(Defaults).Text];
        var outputs = limits.Select(options => OutputOrNull(program, options));
        Assert.Equal(expected, outputs.Distinct());
    }

    private static string? OutputOrNull(TestProgram program, PipelineOptions options)
    {
        try
        {
            return program.Compile(options).Text;
        }
        catch (DiagnosticException refusal) when (refusal.IsLimit)
        {
            return null;
        }
    }
}
