using System.Text.RegularExpressions;

namespace Qplc.Cli.Tests.Checking;

/// <summary>Files that an earlier release wrote for the target ibm, which users still hold.</summary>
public class StoredFileTests : Workspace
{
    private const string Conjunction =
        "import std; a = toss(); b = toss(); if toss() then { abort } both = and(copy a, b)";

    private const string Version1 = """
        // qplc layout 1
        //   bits 3
        //   output a = result[0]
        //   output both = result[1]
        //   abort = result[2]
        // broadcasts: 3
        OPENQASM 3.0;
        include "stdgates.inc";

        qubit[1] q;
        bit[1] c;
        bit[3] result;

        reset q[0];                     // line 248 of std
        h q[0];                         // line 248 of std
        result[0] = measure q[0];       // line 251 of std
        reset q[0];                     // line 248 of std
        h q[0];                         // line 248 of std
        c[0] = measure q[0];            // line 251 of std
        reset q[0];                     // line 248 of std
        h q[0];                         // line 248 of std
        result[2] = measure q[0];       // line 251 of std
        reset q[0];
        if (result[0]) {
          h q[0];
        }
        if (c[0]) {
          z q[0];
        }
        if (result[0]) {
          h q[0];
        }
        result[1] = measure q[0];
        """;

    private const string Geometric =
        "import std; n = 0; b = toss(); while b do { discard b; n = s(n); b = toss() } discard b";

    private const string Version2 = """
        // qplc layout 2
        //   bits 3
        //   bound 2
        //   unrolled
        //   output n = {unary [result[0], result[1]] in 0..2}
        //   overflow = result[2]
        // broadcasts: 2
        OPENQASM 3.0;
        include "stdgates.inc";

        qubit[1] q;
        bit[3] result;

        reset q[0];                     // line 248 of std
        h q[0];                         // line 248 of std
        result[0] = measure q[0];       // line 251 of std
        reset q[0];                     // line 248 of std
        if (result[0]) {                // line 248 of std
          h q[0];                       // line 248 of std
        }
        result[1] = measure q[0];       // line 251 of std
        reset q[0];                     // line 248 of std
        if (result[1]) {                // line 248 of std
          h q[0];                       // line 248 of std
        }
        result[2] = measure q[0];       // line 251 of std
        """;

    [Theory]
    [InlineData(Version1, "011", "a=tt both=tt")]
    [InlineData(Version2, "001", "n=1")]
    public void TheirCountsDecode(string qasm, string key, string values)
    {
        var counts = Save($$"""{"{{key}}": 5}""", "counts.json");
        var outcome = Assert.Single(Outcomes(Json("decode", Save(qasm, "old.qasm"), counts)));
        Assert.Equal(new(values, 1), outcome);
    }

    [Theory]
    [InlineData(Conjunction, Version1, "equal")]
    [InlineData(Geometric, Version2, "bounded")]
    public void TheyVerifyWithOrWithoutTheirComments(string source, string qasm, string verdict)
    {
        string[] verify = ["verify", Save(source), "--target", "ibm", "--measure", "--bound", "2"];
        foreach (var text in (string[])[qasm, Regex.Replace(qasm, "//.*", "")])
            Assert.Equal(verdict, (string)Json([.. verify, "--qasm", Save(text, "old.qasm")])["verdict"]);
    }

    [Fact]
    public void AWrongFileWithNoHeaderIsStillDifferent()
    {
        var wrong = Regex.Replace(Version1, "//.*", "").Replace("z q[0]", "s q[0]");
        var file = Save(wrong, "wrong.qasm");
        var (status, output, _) = Qplc("verify", Save(Conjunction), "--target", "ibm", "--qasm", file);
        Assert.Equal(1, status);
        Assert.StartsWith("different", output);
    }
}
