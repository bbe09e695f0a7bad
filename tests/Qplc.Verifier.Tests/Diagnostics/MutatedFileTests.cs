using System.Text.RegularExpressions;
using Qplc.Language.Diagnostics;

namespace Qplc.Verifier.Tests.Diagnostics;

/// <summary>No damage to a valid file may crash the reader or the simulator.</summary>
public class MutatedFileTests
{
    private const int Mutants = 2500;

    private const string OddTokens =
        "0 -1 64 1e999 99999999999999999999 0x \" $ $1 \ud800 ~ ** float bool {} @ pragma";

    private const string Sample = """
        OPENQASM 3.0;
        include "stdgates.inc";
        const int n = 3;
        qubit[n] q; bit[n] c = "010";
        angle[8] a = pi / 4; complex z = 1 + 2im; duration d = 5ns;
        array[int[8], 2, 2] table = {{1, 2}, {3, 4}};
        gate g(t) u, v {
          for int i in [0:1] rx(t * i) u;
          ctrl @ gphase(t) v;
        }
        def f(qubit[2] w, mutable array[int[8], #dim = 1] row) -> bit {
          row[0] += sizeof(row); h w; return measure w[0];
        }
        let pair = q[{2}] ++ q[0:0];
        for uint i in [0:1] {
          c[i] = f(pair, table[i]);
          pow(0.5) @ inv @ g(a) q[i], q[2]; delay[d / 2] q;
        }
        int j = 1; let moving = q[j:j + 1];
        cx moving[:j], q[0]; c[:j] = measure q[j:];
        uint[4] k = rotl(uint[4](c[0]), 1) << 1;
        while (k < 6 && !(k in {5})) {
          k += 1; k[0] = c[k % 3] | k[0];
          if (real(z) > 2.5e0) break; else negctrl @ x q[0], q[1];
        }
        switch (k) { case 1, 2 { reset q[k]; } default { measure q -> c; end; } }
        """;

    [Fact]
    public void AMutatedFileGivesAResultOrADiagnosticWithAPlace()
    {
        Assert.Equal(1, Qasm.Run(Sample).Halt, 1e-9);

        var matches = Regex.Matches(Sample, @"\s*([\w.]+|""[^""]*""|\S)");
        string[] tokens = [.. matches.Select(match => match.Value)];
        string[] replacements = [.. tokens, .. OddTokens.Split(' ')];
        var options = Qasm.Options with { MaxSteps = 3000 };
        var random = new Random(8);
        var accepted = 0;
        for (var i = 0; i < Mutants; i++)
        {
            var text = Mutate(tokens, replacements, random);
            var failure = Record.Exception(() => Qasm.Run(text, options));
            var hasPlace = failure is DiagnosticException { Diagnostic.Span.Source: not null };
            Assert.True(failure is null || hasPlace, $"{failure}\n{text}");
            if (failure is null)
                accepted++;
        }

        Assert.InRange(accepted, 20, Mutants - 20);
    }

    /// <summary>Replaces one or two tokens, each by up to two others.</summary>
    private static string Mutate(string[] tokens, string[] replacements, Random random)
    {
        var mutant = tokens.ToArray();
        var edits = random.Next(1, 3);
        for (var edit = 0; edit < edits; edit++)
        {
            var position = random.Next(mutant.Length);
            var inserted = random.GetItems(replacements, random.Next(3));
            mutant[position] = string.Join(' ', inserted.Prepend(""));
        }

        return string.Concat(mutant);
    }
}
