using Qplc.Language;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Comparison;

namespace Qplc.Verifier.Tests.Comparison;

/// <summary>A coin trades two qubits. The file leaves them in place, and its header says which is which.</summary>
public sealed class SelectedOutputTests
{
    private const string Coin = "result[0]";
    private const string NotCoin = "logic[0]";

    /// <summary>The symbolic method declines a T gate, and the sampled one takes a question with shots.</summary>
    public static TheoryData<string, string, int?> Methods =>
        new()
        {
            { "symbolic", "S", null },
            { "dense", "T", null },
            { "sampled", "T", 2000 },
        };

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheRightOrderIsEqual(string method, string gate, int? shots)
    {
        var result = Verify(gate, Item(Coin), Item(NotCoin), shots);
        Assert.Equal((Verdict.Equal, method), (result.Verdict, result.Method));
    }

    [Theory]
    [InlineData("S", null)]
    [InlineData("T", null)]
    [InlineData("T", 2000)]
    public void AWrongChoiceIsDifferent(string gate, int? shots)
    {
        Assert.Equal(Verdict.Different, Verify(gate, Item(NotCoin), Item(Coin), shots).Verdict);

        var repeated = Verify(gate, Item(Coin), "q[1]", shots);
        Assert.Equal(Verdict.Different, repeated.Verdict);
        Assert.Contains("names one qubit twice", repeated.Witness);

        var pastTheEnd = Verify(gate, Item(Coin, "q[0]"), Item(NotCoin), shots);
        Assert.Equal(Verdict.Different, pastTheEnd.Verdict);
        Assert.Contains("that no value has", pastTheEnd.Witness);
    }

    [Fact]
    public void AMisreadIndexThatRepeatsAQubitIsInvalid()
    {
        var text = File("T", Item(Coin), "q[1]").Replace("h q[2];", "");
        var noisy = Qasm.Options with { Noise = new(Readout: 0.1) };
        Assert.Equal(0.1, Qasm.Run(text, noisy).Invalid, 1e-12);
    }

    private static string Item(string bit, string options = "q[0], q[1]") =>
        $"{{item {{binary [{bit}] in 0..1}} of [{options}]}}";

    private static string File(string gate, string a, string b) =>
        $"""
            // qplc layout 3
            //   bits 1
            //   logic[0] = !result[0]
            //   output a = {a}
            //   output b = {b}
            //   output c = result[0]
            include "stdgates.inc";
            qubit[3] q; bit[1] result; reset q;
            h q[0]; {gate.ToLowerInvariant()} q[0]; h q[2]; result[0] = measure q[2];
            """;

    private static Verification Verify(string gate, string a, string b, int? shots)
    {
        var source =
            $"new qbit a, b, m; a *= H; a *= {gate}; m *= H; c = measure m; "
            + "if c then { (a, b) = (b, a) }";
        VerifyOptions options = new();
        if (shots is { } count)
            options = options with { Sampling = new Sampling(count, Seed: 1) };

        var program = Frontend.Elaborate(new("test.qpl", source));
        return Verification.Of(program, new("test.qasm", File(gate, a, b)), new RunOptions(), options);
    }
}
