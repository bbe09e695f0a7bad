namespace Qplc.Verifier.Tests.Simulation;

/// <summary>Simulations share the grammar and the gate libraries, and must share no state.</summary>
public class ConcurrencyTests
{
    [Fact]
    public void SimulationsOnManyThreadsEachGetTheirOwnResult()
    {
        Parallel.For(0, 64, angle =>
        {
            var report = Qasm.Run(
                $$"""
                OPENQASM 2.0;
                include "qelib1.inc";
                gate turn(t) a { h a; rz(t) a; h a; }
                qreg q[1]; creg c[1];
                turn({{angle}}) q; measure q -> c;
                """
            );
            var expected = Math.Pow(Math.Sin(angle / 2.0), 2);
            Assert.Equal(expected, report.Chance("c = 1"), 1e-12);
        });
    }
}
