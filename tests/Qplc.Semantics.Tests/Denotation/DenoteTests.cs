using System.Numerics;
using System.Text.Json.Nodes;

namespace Qplc.Semantics.Tests.Denotation;

public class DenoteTests : Workspace
{
    private const double Tolerance = 1e-10;
    private const string Coin = "proc coin :: () -> b : bit { new qbit q; q *= Ry(pi / 3); b = measure q }\n";

    [Theory]
    [InlineData("heisenberg", -1)]
    [InlineData("schrodinger", 1)]
    public void TheTwoPicturesHaveAdjointOperators(string picture, int sign)
    {
        var block = Blocks("proc f :: q : qbit -> q : qbit { q *= S }", "--picture", picture).Single();
        AssertMatrix(
            [
                [1, 0],
                [0, sign * Complex.ImaginaryOne],
            ],
            block["kraus"].AsArray().Single()
        );
    }

    [Fact]
    public void MeasuringHasOneBlockForEachOutcome()
    {
        var blocks = Blocks("proc f :: q : qbit -> b : bit { b = measure q }")
            .ToDictionary(block => (string)block["value"], block => block["kraus"][0]);
        AssertMatrix(
            [
                [1],
                [0],
            ],
            blocks["ff"]
        );
        AssertMatrix(
            [
                [0],
                [1],
            ],
            blocks["tt"]
        );
    }

    [Fact]
    public void TheFirstQubitIsTheMostSignificant() =>
        AssertMatrix(
            [
                [1, 0, 0, 0],
                [0, 1, 0, 0],
                [0, 0, 0, 1],
                [0, 0, 1, 0],
            ],
            Blocks("proc f :: z : qbit, a : qbit -> z : qbit, a : qbit { z, a *= CNOT }").Single()["kraus"][0]
        );

    /// <summary>A reset takes |i⟩⟨j| to δ_ij |0⟩⟨0|, and its adjoint takes |0⟩⟨0| to 1.</summary>
    [Theory]
    [InlineData("schrodinger", 2)]
    [InlineData("heisenberg", 1)]
    public void AResetHasTheChoiMatrixOfTheTextbook(string picture, int second)
    {
        var block = Blocks(
                "proc f :: q : qbit -> q : qbit { discard q; new qbit q }",
                "--form",
                "choi",
                "--picture",
                picture
            )
            .Single();
        Complex[] Row(int row) =>
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(column => row == column && (row == 0 || row == second) ? Complex.One : 0),
            ];
        AssertMatrix([.. Enumerable.Range(0, 4).Select(Row)], block["choi"]);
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
        var path = Save(
            $"data Tree = leaf | node(Tree, Tree); proc f :: x : ({type}) -> x : ({type}) {{ skip }}"
        );
        Assert.Equal(
            summands,
            Json("denote", path, "--proc", "f", "--bound", $"{size}")["inputs"].AsArray().Count
        );
    }

    [Fact]
    public void TheTextShowsEachBlockAndWhatIsLost()
    {
        var text = Succeeding(
            "denote",
            Save("proc f<A> :: q : qbit, x : A -> x : A { if measure q then { abort } }"),
            "--proc",
            "f"
        );
        Assert.Contains(
            "(q0, q1) <- q0\n    K = |00⟩⟨0| + |01⟩⟨1|\n(q0, q1): abort 0.5,",
            text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AWholeProgramHasTheReportOfRun()
    {
        var path = InRepository("examples/ghz.qpl");
        Assert.Equal(
            Succeeding("run", path, "--input", "n=40"),
            Succeeding("denote", path, "--input", "n=40")
        );
    }

    [Fact]
    public void ARecursionWithTwoCallsIsSolvedByTabulating()
    {
        var report = Json(
            "denote",
            Save(
                Coin
                    + """
                    proc f :: () -> b : bit {
                      if coin() then { a = f(); b = f(); if a then { discard b; b = ff }; discard a; b = not(b) } else { b = ff }
                    }
                    proc not :: a : bit -> b : bit { case a of tt -> b = ff | ff -> b = tt }
                    b = f()
                    """
            )
        );

        // t = (1 − (1 − t) t) / 4, which is t² − 5t + 1 = 0.
        Assert.Equal((5 - Math.Sqrt(21)) / 2, Outcomes(report)["b=tt"], Tolerance);
        Assert.Equal(1, (double)report["halt"], Tolerance);
    }

    [Fact]
    public void TailCallsFromSeveralPlacesMerge()
    {
        var report = Json(
            "denote",
            "--measure",
            Save(
                Coin
                    + """
                    proc f :: q : qbit, n : bit -> q : qbit, n : bit {
                      if coin() then { skip } else if coin() then { q *= X; (q, n) = f(q, n) } else { (q, n) = f(q, n) }
                    }
                    (q, n) = f(new qbit, ff)
                    """
            )
        );

        // With p the chance of an even number of flips, p = 1/4 + 3/16 (1 − p) + 9/16 p.
        Assert.Equal(0.7, Outcomes(report)["n=ff q=ff"], Tolerance);
    }

    [Theory]
    [InlineData("b = coin(); new qbit q; while b do { q *= Ry(1) }")]
    [InlineData("b = coin(); while b do { discard b; new qbit q; q *= X; b = measure q }")]
    [InlineData(
        "proc f :: q : qbit -> q : qbit { q *= T; q = f(q) } new qbit q; if coin() then { q = f(q) }"
    )]
    [InlineData("proc f :: () -> n : Nat { n = s(f()) } if coin() then { n = f() } else { n = 0 }")]
    public void WhatNeverEndsIsShownToDiverge(string program) =>
        Assert.Equal(0.25, (double)Json("denote", Save(Coin + program))["diverge"], Tolerance);

    [Fact]
    public void ASlowLoopIsNotTakenForAnEndlessOne()
    {
        var path = Save("b = tt; while b do { discard b; new qbit q; q *= Ry(pi - 1e-7); b = measure q }");
        var (status, output, _) = Qplc("denote", path, "--max-steps", "20000", "--json");
        Assert.Equal((3, 0), (status, (double)JsonNode.Parse(output)["diverge"]));
    }

    [Fact]
    public void DeepRecursionNeedsNoDeepStack()
    {
        var path = Save(
            "proc f :: n : Nat -> m : Nat { case n of zero -> m = 0 | s(k) -> m = s(s(f(k))) } m = f(3000)"
        );
        Assert.Equal(1, Outcomes(Json("denote", path))["m=6000"]);
    }

    [Theory]
    [InlineData("--proc g", 2, "no procedure 'g'; it has f")]
    [InlineData("--form choi", 2, "need --proc")]
    [InlineData("--proc f --bound -1", 2, "negative")]
    [InlineData("--proc f --bound 1000000", 3, "--bound 11")]
    public void BadFlagsAreExplained(string flags, int status, string message)
    {
        var result = Qplc([
            "denote",
            Save("proc f :: l : List(bit) -> l : List(bit) { skip }"),
            .. flags.Split(' '),
        ]);
        Assert.Equal(status, result.Status);
        Assert.Contains(message, result.Errors, StringComparison.Ordinal);
    }

    private static void AssertMatrix(Complex[][] expected, JsonNode actual)
    {
        var rows = actual
            .AsArray()
            .Select(row =>
                row.AsArray().Select(entry => new Complex((double)entry[0], (double)entry[1])).ToList()
            )
            .ToList();
        Assert.Equal(expected.Select(row => row.Length), rows.Select(row => row.Count));
        Assert.All(expected.SelectMany(row => row).Zip(rows.SelectMany(row => row)), pair =>
            Assert.InRange((pair.First - pair.Second).Magnitude, 0, Tolerance)
        );
    }

    private JsonArray Blocks(string program, params string[] flags) =>
        Json(["denote", Save(program), "--proc", "f", .. flags])["inputs"]
            .AsArray()
            .Single()["blocks"]
            .AsArray();
}
