using System.Text.RegularExpressions;

namespace Qplc.Cli.Tests.Compiling;

/// <summary>At the default level, classical logic stays off the qubits wherever it can.</summary>
public class ClassicalLogicTests : CompilerWorkspace
{
    private const string Weight = """
        import std;
        proc weight :: l : List(bit) -> n : Nat {
          case l of nil -> n = 0 | tt :: rest -> n = s(weight(rest)) | ff :: rest -> n = weight(rest)
        }

        """;

    private const string Tosses = """
        proc tosses :: n : Nat -> l : List(bit) {
          l = []; repeat n do { new qbit c; c *= Ry(1); l = measure c :: l } discard n
        }

        """;

    public static TheoryData<string> Targets =>
        [.. global::Qplc.Api.QplTargetInfo.All.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Targets))]
    public void AMajorityVoteAddsNoReadoutError(string target)
    {
        var vote = Save(
            Weight
                + "ones = weight(measureAll(prepare(replicate(5, tt))));"
                + "kept = less(5, add(copy ones, ones))"
        );
        var qasm = Succeeding("compile", vote, "--target", target);
        var noisy = Json("simulate", Save(qasm, "vote.qasm"), "--noise", "readout=0.1");

        // Three or more of the five are misread: 10 · 0.1³ · 0.9² + 5 · 0.1⁴ · 0.9 + 0.1⁵.
        Assert.Equal(0.00856, Outcomes(noisy)["kept=ff"], 9);
    }

    [Fact]
    public void ACountOfManyBiasedCoinsIsDecodedAndStillSimulated()
    {
        var count = Save(Weight + Tosses + "n = weight(tosses(40))");
        var qasm = Succeeding("compile", count, "--target", "ibm");
        Assert.Equal((40, 0), (Count(qasm, "= measure"), Count(qasm, @"if \(")));
        Assert.InRange(Count(qasm, @"//   logic"), 1, 40 * 16);

        // The binomial distribution, with 780 ways to choose 2 of 40.
        var heads = Math.Pow(Math.Sin(0.5), 2);
        var twoHeads = 780 * Math.Pow(heads, 2) * Math.Pow(1 - heads, 38);
        Assert.Equal(twoHeads, Outcomes(Json("simulate", Save(qasm, "count.qasm")))["n=2"], 9);
    }

    [Fact]
    public void ALongParityKeepsToTheOperandLimit()
    {
        var fix = Save(
            """
            import std; input q : qbit; l = []; repeat 70 do { new qbit c; l = measure c :: l }
            if parity(l) then { q *= H }
            """
        );
        var code = Code(fix, "--target", "ibm-expr");
        Assert.Equal((70, 1), (Count(code, "= measure"), Count(code, @"if \(")));
        Assert.Equal(32, code.Split('\n').Max(line => Count(line, @"\^") + 1));
        Assert.Equal("equal", Verdict(fix, "--target", "ibm-expr"));
    }

    [Fact]
    public void ExpressionsAreSpelledAsQiskitExportsThem()
    {
        var program = Save(
            """
            import std; input q : qbit; a = toss(); b = toss(); c = toss(); d = toss();
            if or(xor(and(a, b), c), not(d)) then { q *= H }
            """
        );
        Assert.Contains("if (!c[3] || c[2] ^ (c[0] && c[1])) {", Code(program, "--target", "ibm-expr"));
    }

    [Fact]
    public void ALookupHasARegisterOfItsOwnAndItsKeysDecode()
    {
        var program = Save("import std; new qbit q; if and(toss(), not(toss())) then { q *= X }");
        var qasm = Succeeding("compile", program, "--target", "ibm", "--measure");
        Assert.Contains("bit[2] key0;\nbit[1] result;", qasm);
        Assert.Contains("if (key0 == 1) {", qasm);

        var counts = Save("""{"1 01": 1, "0 11": 3}""", "counts.json");
        Assert.Equal(0.25, Outcomes(Json("decode", Save(qasm, "lookup.qasm"), counts))["q=tt"]);
    }

    [Fact]
    public void WhatIsForcedIsWarnedOfAtItsLineWithItsCost()
    {
        var program = Save(
            """
            import std; input p : qbit; input q : qbit; a = toss(); b = toss();
            if and(copy a, copy b) then { p, q *= CNOT }
            """
        );
        var errors = Qplc("compile", program, "--target", "ibm", "--measure").Errors;
        Assert.Matches(
            @":2:\d+: warning QPL1120: .*spare qubit, which costs 1 measurement and 1 reset",
            errors
        );
        Assert.Empty(Qplc("compile", program, "--target", "ibm-expr", "--measure").Errors);
    }

    [Fact]
    public void AMissingResetIsAFaultUnlessTheHeaderOmitsIt()
    {
        var source = Example("ghz");
        var qasm = Succeeding("compile", source, "--target", "ibm");
        Assert.DoesNotContain("reset q", qasm);
        Assert.Equal("equal", Verdict(source, "--qasm", Save(qasm, "with.qasm")));

        var silent = Save(Regex.Replace(qasm, "// +first resets omitted\n", ""), "without.qasm");
        Assert.StartsWith("different", Qplc("verify", source, "--qasm", silent).Output);
        Assert.Contains("reset q", Code(source, "--target", "qiskit"));
    }

    [Theory]
    [InlineData("Reset")]
    [InlineData("Std")]
    public void NoVariableHidesANameOfTheQdk(string name)
    {
        var loop = $"new qbit q; {name} = toss(); while {name} do {{ discard {name}; {name} = toss() }}";
        var code = Code(Save(Toss + loop), "--target", "qdk");
        Assert.Contains($"bool {name}_1 ", code);
        Assert.DoesNotMatch($@"\b{name}\b", code);
    }

    [Fact]
    public void TheLegalisedFormNamesTheQubitsOfItsResults()
    {
        var program = Save("new qbit a; a *= H; discard a; new qbit b; b *= X");
        var form = Succeeding("compile", program, "--optimize", "qubits", "--emit", "legalised");
        Assert.StartsWith("main() -> (w0)", form);
    }
}
