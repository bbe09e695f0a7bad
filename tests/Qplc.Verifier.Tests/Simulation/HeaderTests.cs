using Qplc.Language.Layouts;
using Qplc.Verifier.Diagnostics;

namespace Qplc.Verifier.Tests.Simulation;

/// <summary>A file with a header must mean the same to every toolchain. Any other starts at zero and wraps.</summary>
public class HeaderTests
{
    [Theory]
    [InlineData("h q[1];", "q[1] is used before it is reset")]
    [InlineData("int n = 1; swap q[0], q[n];", "q[1] is used before it is reset")]
    [InlineData("def f(qubit[2] w) { h w[1]; } f(q);", "w[1] is used before it is reset")]
    [InlineData("measure q[1];", "q[1] is used before it is reset")]
    [InlineData("bit[2] c; c[0] = measure q[0]; if (c[1]) x q[0];", "c[1] is used before it is written")]
    [InlineData(
        "for int i in [0:1] { bool b; if (i == 1) if (b) x q[0]; b = true; }",
        "b is used before it is written"
    )]
    [InlineData("uint[2] n = 3; n += 1;", "4 does not fit in uint[2]")]
    [InlineData("uint[2] n = 0; n -= 1;", "-1 does not fit in uint[2]")]
    [InlineData("uint[2] n = 2; uint[8] m = n << 1;", "4 does not fit in uint[2]")]
    [InlineData("int n = -1; reset q[n];", "out of range")]
    public void WhatToolchainsDisagreeOnIsAFault(string statements, string cause)
    {
        var text = Qasm.Compiled($"qubit[2] q; reset q[0]; {statements} result[0] = measure q[0];");
        var failure = Qasm.Failure(text);
        Assert.True(QasmErrors.IsFault(failure));
        Assert.Contains(cause, failure.Message);

        var asForeign = Qasm.Options with { IgnoresHeader = true };
        Assert.Equal(1, Qasm.Run(text, asForeign).Halt, 1e-12);
    }

    [Fact]
    public void AnUnwrittenResultIsAFault() =>
        Assert.Contains("result[0] is used before", Qasm.Failure(Qasm.Compiled("")).Message);

    [Fact]
    public void AMaskedValueMayLeaveItsRange() =>
        Assert.Equal(
            "v = tt",
            Qasm.OnlyResult(
                Qasm.Compiled("uint[2] n = 3; n = (n << 1) & 3; n = (n + 3) & 3; result[0] = n == 1;")
            )
        );

    [Fact]
    public void AVariableCannotTakeAGatesName() =>
        Assert.Contains("already names", Qasm.Failure(Qasm.Compiled("bool t = true;")).Message);

    [Fact]
    public void ALayoutFromOutsideReadsATranspiledFile()
    {
        ProgramLayout layout = new([], [new("v", new BitLayout(1))], ResultWidth: 3, AbortBit: 0)
        {
            OverflowBit = 2,
        };
        const string Text = "bit[3] result; h $5; h $9; result[0] = measure $5; result[2] = measure $9;";
        var options = Qasm.Options with { Layout = layout };
        var report = Qasm.Run(Text, options);
        Assert.Equal(0.5, report.Overflow, 1e-12);
        Assert.Equal(0.25, report.Abort, 1e-12);
        Assert.Equal(0.25, report.Chance("v = ff"), 1e-12);
        Assert.True(QasmErrors.IsFault(Qasm.Failure("bit[2] result;", options)));
    }

    [Fact]
    public void BitsThatNoValueHasAreAFaultUnlessThereIsNoise()
    {
        const string Text = "bit[2] result; x $0; result[0] = measure $0; result[1] = measure $0;";
        var upToTwo = new CounterLayout([0, 1], false, 0, 0, 2);
        var layout = new ProgramLayout([], [new("n", upToTwo)], ResultWidth: 2, AbortBit: null);
        var options = Qasm.Options with { Layout = layout };
        Assert.True(QasmErrors.IsFault(Qasm.Failure(Text, options)));

        var noisy = options with { Noise = new(Readout: 0.1) };
        Assert.Equal(0.81, Qasm.Run(Text, noisy).Invalid, 1e-12);
    }
}
