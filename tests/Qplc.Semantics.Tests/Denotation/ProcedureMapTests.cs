using System.Numerics;
using System.Text.Json.Nodes;

namespace Qplc.Semantics.Tests.Denotation;

/// <summary><c>qplc denote --proc</c>, which tabulates the map of one procedure.</summary>
public class ProcedureMapTests : Workspace
{
    private const double Tolerance = 1e-10;

    [Theory]
    [InlineData("heisenberg", -1)]
    [InlineData("schrodinger", 1)]
    public void TheTwoPicturesHaveAdjointOperators(string picture, int sign)
    {
        var block = Blocks("proc f :: q : qbit -> q : qbit { q *= S }", "--picture", picture).Single();
        var kraus = block["kraus"].AsArray().Single();
        AssertMatrix(Diagonal(1, sign * Complex.ImaginaryOne), kraus);
    }

    [Fact]
    public void MeasuringHasOneBlockForEachOutcome()
    {
        var blocks = Blocks("proc f :: q : qbit -> b : bit { b = measure q }");
        var kraus = blocks.ToDictionary(block => (string)block["value"], block => block["kraus"][0]);
        AssertMatrix(Column(1, 0), kraus["ff"]);
        AssertMatrix(Column(0, 1), kraus["tt"]);
    }

    [Fact]
    public void TheFirstQubitIsTheMostSignificant()
    {
        Complex[][] cnot =
        [
            [1, 0, 0, 0],
            [0, 1, 0, 0],
            [0, 0, 0, 1],
            [0, 0, 1, 0],
        ];
        var block = Blocks("proc f :: z : qbit, a : qbit -> z : qbit, a : qbit { z, a *= CNOT }").Single();
        AssertMatrix(cnot, block["kraus"][0]);
    }

    /// <summary>A reset takes |i⟩⟨j| to δ_ij |0⟩⟨0|, and its adjoint takes |0⟩⟨0| to 1.</summary>
    [Theory]
    [InlineData("schrodinger", new[] { 1, 0, 1, 0 })]
    [InlineData("heisenberg", new[] { 1, 1, 0, 0 })]
    public void AResetHasTheChoiMatrixOfTheTextbook(string picture, int[] diagonal)
    {
        var reset = "proc f :: q : qbit -> q : qbit { discard q; new qbit q }";
        var block = Blocks(reset, "--form", "choi", "--picture", picture).Single();
        AssertMatrix(Diagonal([.. diagonal]), block["choi"]);
    }

    [Theory]
    [InlineData("Nat", 3, 4)]
    [InlineData("List(bit)", 2, 7)]
    [InlineData("List(Nat)", 1, 3)]
    [InlineData("Tree", 2, 5)]
    [InlineData("bit * (I + qbit)", 0, 4)]
    [InlineData("mu X. X", 5, 0)]
    public void AnInductiveInputIsCutOffAtASize(string type, int size, int summands)
    {
        var source =
            $"data Tree = leaf | node(Tree, Tree); proc f :: x : ({type}) -> x : ({type}) {{ skip }}";
        var map = Json("denote", Save(source), "--proc", "f", "--bound", $"{size}");
        Assert.Equal(summands, map["inputs"].AsArray().Count);
    }

    [Fact]
    public void TheTextShowsEachBlockAndWhatIsLost()
    {
        var path = Save("proc f<A> :: q : qbit, x : A -> x : A { if measure q then { abort } }");
        var text = Succeeding("denote", path, "--proc", "f");
        var expected = "(q0, q1) <- q0\n    K = |00⟩⟨0| + |01⟩⟨1|\n(q0, q1): abort 0.5,";
        Assert.Contains(expected, text, StringComparison.Ordinal);
    }

    private static Complex[][] Column(params Complex[] entries) =>
        [.. entries.Select(entry => new[] { entry })];

    private static Complex[][] Diagonal(params Complex[] entries)
    {
        var rows = new Complex[entries.Length][];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = new Complex[entries.Length];
            rows[i][i] = entries[i];
        }

        return rows;
    }

    /// <summary>In JSON, a matrix is a list of rows of [re, im].</summary>
    private static void AssertMatrix(Complex[][] expected, JsonNode actual)
    {
        Assert.Equal(expected.Length, actual.AsArray().Count);
        foreach (var (expectedRow, actualRow) in expected.Zip(actual.AsArray()))
        {
            Assert.Equal(expectedRow.Length, actualRow.AsArray().Count);
            foreach (var (expectedEntry, parts) in expectedRow.Zip(actualRow.AsArray()))
            {
                Complex actualEntry = new((double)parts[0], (double)parts[1]);
                Assert.InRange((expectedEntry - actualEntry).Magnitude, 0, Tolerance);
            }
        }
    }

    /// <summary>The blocks of a procedure f whose input has only one shape.</summary>
    private JsonArray Blocks(string source, params string[] flags)
    {
        var map = Json(["denote", Save(source), "--proc", "f", .. flags]);
        var input = map["inputs"].AsArray().Single();
        return input["blocks"].AsArray();
    }
}
