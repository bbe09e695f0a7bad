using Qplc.Verifier.Comparison;

namespace Qplc.Verifier.Tests.Reading.Lowering;

/// <summary>Braket's pragmas. The chances follow from the definitions of its channels.</summary>
public class PragmaTests
{
    [Theory]
    [InlineData("", "unitary([[0, 1], [1, 0]]) q[0]", "", "01", 1)]
    [InlineData(
        "",
        "unitary([[0, 0, 0, 1], [1im, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]) q // up",
        "",
        "10",
        1
    )]
    [InlineData("", "unitary([[0.707107, 0.707107], [0.707107, -0.707107]]) q[1];", "h q[1];", "00", 1)]
    [InlineData("", "noise bit_flip(0.1) q[0]", "", "01", 0.1)]
    [InlineData("h q;", "noise phase_flip(0.1) q[1]", "h q;", "10", 0.1)]
    [InlineData("", "noise depolarizing(0.3) q[0]", "", "01", 0.2)]
    [InlineData("", "noise pauli_channel(0.1, 0.2, 0.4) q[0]", "", "01", 0.3)]
    [InlineData("h q;", "noise pauli_channel(0.1, 0.2, 0.4) q[0]", "h q;", "01", 0.6)]
    [InlineData("", "noise two_qubit_depolarizing(0.15) q[0], q[1]", "", "11", 0.04)]
    [InlineData("h q;", "noise two_qubit_dephasing(0.3) q", "h q;", "11", 0.1)]
    [InlineData("x q;", "noise amplitude_damping(0.3) q[0]", "", "10", 0.3)]
    [InlineData("x q;", "noise generalized_amplitude_damping(0.5, 0.8) q[0]", "", "10", 0.4)]
    [InlineData("", "noise generalized_amplitude_damping(0.5, 0.8) q[0]", "", "01", 0.1)]
    [InlineData("h q;", "noise phase_damping(0.36) q[0]", "h q;", "01", 0.1)]
    [InlineData("", "noise kraus([[0.6, 0], [0, 0.6]], [[0, 0.8im], [0.8im, 0]]) q[1]", "", "10", 0.64)]
    [InlineData("", "noise kraus([[0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]]) q", "", "10", 1)]
    [InlineData("h q[0]; cnot q[0], q[1];", "noise bit_flip(1.0) q[0]", "", "01", 0.5)]
    [InlineData("for int k in [1:2] {", "noise bit_flip(0.1) q[0]", "}", "01", 0.18)]
    public void ActsOnItsQubits(string before, string pragma, string after, string bits, double chance)
    {
        var text =
            $"OPENQASM 3.0; qubit[2] q; {before}\r\n#pragma braket {pragma}\r\n{after} bit[2] c = measure q;";
        Assert.Equal(chance, Qasm.Run(text).Chance($"c = {bits}"), 1e-12);
    }

    [Theory]
    [InlineData("#pragma braket result expectation z($0) @ x($1)", "not computed")]
    [InlineData("pragma vendor.noise 0.1", "is ignored")]
    [InlineData("#pragma braket abcd", "is ignored")]
    [InlineData("bit[2] c; if (c == 1) x $0;", "the highest")]
    public void WhatIsNotFollowedIsWarnedOf(string line, string warning) =>
        Assert.Contains(warning, Assert.Single(Qasm.Read($"OPENQASM 3.0;\n{line}\n").Warnings).Message);

    [Fact]
    public void AVerbatimBoxIsAPlainBlock()
    {
        const string Text = """
            OPENQASM 3.0;
            #pragma braket verbatim
            box {
              prx(pi, 0) $1;
              measure_ff(7) $1;
              measure_ff(0) $2;
              cc_prx(pi, 0, 7) $3;
              cc_prx(pi, 0, 0) $4;
            }
            bit a = measure $3;
            bit b = measure $4;
            """;
        Assert.Equal("a = 1, b = 0", Qasm.OnlyResult(Text));
        Assert.Empty(Qasm.Read(Text).Warnings);
    }

    [Fact]
    public void AComparisonCountsNoiseAndNamesWhatItIgnored()
    {
        Assert.Equal(Verdict.Different, CompareWith("#pragma braket noise bit_flip(0.1) $0").Verdict);
        Assert.Single(CompareWith("#pragma vendor.flip $0").Notes, note => note.Contains("is ignored"));

        static Verification CompareWith(string pragma)
        {
            const string Plain = "bit c = measure $0;";
            return Equivalence.OfFiles(
                new("a.qasm", Plain),
                new("b.qasm", $"{pragma}\n{Plain}"),
                new(10_000)
            );
        }
    }
}
