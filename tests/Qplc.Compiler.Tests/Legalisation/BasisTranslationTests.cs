using System.Numerics;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;

namespace Qplc.Compiler.Tests.Legalisation;

public class BasisTranslationTests
{
    /// <summary>What a gate on qubits 0 to 2 does to this state fixes it up to a global phase.</summary>
    private const string BellPairs = "h 3; cx 3 0; h 4; cx 4 1; h 5; cx 5 2";

    private static readonly double[] Angles = [0.7, 1.9, -2.3];

    [Theory]
    [InlineData("cz,rz,sx,x", false)]
    [InlineData("cz,rz,sx", true)]
    [InlineData("cx,u3", true)]
    [InlineData("cx,p,ry", false)]
    [InlineData("cz,rz,rx,swap", true)]
    public void EveryGateKeepsItsUnitaryAndUsesOnlyTheBasis(string names, bool fuses)
    {
        var basis = Basis.Parse(names.Split(','), out _);
        var pairs = new Sketch().Placed(BellPairs, width: 6);
        Complex[] StateAfter(ImmutableArray<Operation> gates) =>
            SketchSimulator.State(pairs.WithBody([.. pairs.Body, .. gates]));

        Assert.All(Enum.GetValues<StandardGate>(), kind =>
        {
            Apply gate = new(
                kind,
                [.. Angles[..kind.AngleCount()]],
                Sketch.Wires("2 0 1")[..kind.QubitCount()]
            );
            var translated = BasisTranslation.Run(pairs.WithBody([gate]), basis, fuses).Body;
            Assert.All(translated.Cast<Apply>(), part => Assert.True(basis.Contains(part.Gate)));
            Assert.Equal(1, Overlap(StateAfter([gate]), StateAfter(translated)), tolerance: 1e-9);
        });
    }

    [Fact]
    public void GatesInBranchesAndAtIndicesAreTranslatedToo()
    {
        var basis = Basis.Parse(["cx", "rz", "sx"], out _);
        var placed = new Sketch().Placed("if c { s 0 }; at 1 2 #n swap 0 9", width: 3);
        var translated = BasisTranslation.Run(placed, basis, fusesGates: false).Body;
        Assert.Equal("if c { rz(pi / 2) 0 }", SketchPrinter.Print(translated[..1]));
        Assert.Equal(
            "at 1 2 #n cx 0 9; at 1 2 #n cx 9 0; at 1 2 #n cx 0 9",
            SketchPrinter.Print(translated[1..])
        );
    }

    private static double Overlap(Complex[] a, Complex[] b)
    {
        var products = a.Zip(b, (left, right) => Complex.Conjugate(left) * right);
        return products.Aggregate(Complex.Add).Magnitude;
    }
}
