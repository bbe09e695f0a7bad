using System.Numerics;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Tests.Lookahead;

/// <summary>Files with cells that are dead only in some branches, as the values of other cells show.</summary>
public sealed class ForecastTests
{
    private const string Toss = "reset q[0]; h q[0]; m = measure q[0];";

    private static readonly SimulationOptions AtOnce = Qasm.Options with { Lookahead = LookaheadUse.AtOnce };
    private static readonly SimulationOptions Never = Qasm.Options with { Lookahead = LookaheadUse.Never };

    /// <summary>Each round pushes a coin or two, and pops them into a parity. The cells are never reused.</summary>
    [Fact]
    public void PoppedCellsDoNotKeepBranchesApart()
    {
        var text = Qasm.Compiled(
            $$"""
            qubit[1] q; bit m; array[bool, 40] stack; uint[8] floor = 0; uint[8] top = 0; bool odd = false;
            while (floor < 40) {
              reset q[0]; ry(0.3) q[0]; m = measure q[0]; stack[top] = m; top += 1;
              {{Toss}}
              if (m || top == 40) { while (floor < top) { odd = odd != stack[floor]; floor += 1; } }
              if (top - floor == 2) { while (floor < top) { odd = odd != stack[floor]; floor += 1; } }
            }
            result[0] = odd;
            """
        );
        Assert.Equal((1 - Math.Pow(Math.Cos(0.3), 40)) / 2, Run(text).Chance("v = tt"), 1e-9);
        Assert.True(Qasm.Run(text, Never with { MaxSteps = 200_000 }).ReachedLimit);
    }

    /// <summary>A list whose vacant slots are shifted along, and at last written to the result.</summary>
    [Fact]
    public void VacantSlotsAreForgottenThoughTheyAreCopied()
    {
        const int Slots = 24;
        var slots = string.Join(", ", Enumerable.Range(1, Slots).Select(i => $"result[{i}]"));
        var text = $$"""
            // qplc layout 2
            //   bits {{Slots + 1}}
            //   output l = {first {binary [result[0]] in 0..1} of [{{slots}}]}
            {{Qasm.Include}} qubit[1] q; bit[{{Slots + 1}}] result; bit m; uint[8] round = 0;
            {{Qasm.Lines(Slots, i => $"uint[2] l{i} = 0;")}}
            while (round < 30) {
              {{Qasm.Lines(Slots - 1, i => $"l{Slots - 1 - i} = l{Slots - 2 - i};")}}
              {{Toss}} l0 = uint[2](m); round += 1;
            }
            {{Toss}} if (m) { result[0] = 1; } else { result[0] = 0; }
            {{Qasm.Lines(Slots, i => $"result[{i + 1}] = (l{i} & 1) != 0;")}}
            """;
        var report = Run(text);
        Assert.Equal(0.5, report.Chance("l = []"), 1e-12);
        Assert.Equal(0.25, report.Chance("l = [tt]"), 1e-12);
    }

    /// <summary>Each qubit of a pool dephases q[0] a little, and is then never used again.</summary>
    [Theory]
    [InlineData(null)]
    [InlineData(2000)]
    public void FreedQubitsDoNotEnlargeTheState(int? shots)
    {
        var text = Qasm.Compiled(
            """
            qubit[41] q; uint[8] i = 1; reset q[0]; h q[0];
            while (i < 41) { reset q[i]; ry(1) q[i]; crz(0.2) q[0], q[i]; p(0.1) q[0]; i += 1; }
            h q[0]; result[0] = measure q[0];
            """
        );
        var simulator = Qasm.Read(text);
        if (shots is { } count)
            simulator.Sampling = new Sampling(count, Seed: 1, KeepsStatesApart: true);
        var report = WorkScope.Current.Within(64 << 20).Run(() => simulator.Run(asChannel: false));

        var one = Math.Pow(Math.Sin(0.5), 2);
        var perQubit = 1 - one + one * Complex.FromPolarCoordinates(1, 0.2);
        var expected = (1 - Complex.Pow(perQubit, 40).Real) / 2;
        Assert.Equal(expected, report.Chance("v = tt"), shots is null ? 1e-9 : 0.05);
        Assert.False(simulator.HasRestarted);
    }

    /// <summary>The count steers the loop, and has more values than could be listed.</summary>
    [Fact]
    public void AWideCounterIsWidened()
    {
        var text = Qasm.Compiled(
            $$"""
            qubit[1] q; bit m = 1; uint[40] n = 0; array[bool, 60] log;
            while (m && n < 1000000000000) { {{Toss}} if (n < 0) { m = log[0]; } n += 1; }
            result[0] = n == 2;
            """
        );
        Assert.Equal(0.25, Run(text, AtOnce).Chance("v = tt"), 1e-12);
    }

    /// <summary>To try each test both ways would take 2⁴⁰ runs. The odd n below 40 flip the bit oddly often.</summary>
    [Fact]
    public void ManyUnknownConditionsInARowDoNotHoldUpTheRun()
    {
        var text = Qasm.Compiled(
            $$"""
            qubit[8] q; bit[8] c; reset q; h q; c = measure q; uint[8] n = uint[8](c); bool odd = false;
            {{Qasm.Lines(40, i => $"odd = odd != (n > {i} && n < 200);")}}
            result[0] = odd;
            """
        );
        Assert.Equal(20.0 / 256, Run(text).Chance("v = tt"), 1e-12);
    }

    [Theory]
    [InlineData("uint[2] stale = 2 + uint[2](m); h q[0]; uint[2] next = stale + 1;", "does not fit")]
    [InlineData("array[bool, 2] a; a[0] = true; h q[0]; bool b = a[uint[1](m)];", "before it is written")]
    [InlineData("bool a; if (m) { a = true; } h q[0]; bool b = a;", "before it is written")]
    [InlineData("h q[uint[1](m)];", "before it is reset")]
    public void AFaultOnADeadValueIsStillFound(string statements, string cause)
    {
        var text = Qasm.Compiled($"qubit[2] q; bit m; {Toss} {statements} result[0] = 0;");
        var failure = Qasm.Failure(text, AtOnce);
        Assert.True(QasmErrors.IsFault(failure));
        Assert.Contains(cause, failure.Message);
    }

    [Fact]
    public void AnOutcomeThatCannotHappenGivesNoWarning()
    {
        var simulator = Qasm.Read(
            "qubit q; bit m = measure q; uint u = 5; int i = 0; if (m) { i = -1; } bool b = u < i;",
            AtOnce
        );
        simulator.Run(asChannel: false);
        Assert.Empty(simulator.Warnings);
    }

    private static Report Run(string text, SimulationOptions? options = null)
    {
        var simulator = Qasm.Read(text, options);
        var report = simulator.Run(asChannel: false);
        Assert.False(simulator.HasRestarted);
        Assert.False(report.ReachedLimit);
        return report;
    }
}
