using Qplc.Compiler;
using Qplc.Compiler.Targets;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Verifier.Comparison;

namespace Qplc.Semantics.Tests.Mutation;

public class VerifierMutationTests
{
    private const int Bound = 2;
    private const string Toss = "proc toss :: () -> b : bit { new qbit q; q *= Ry(1.3); b = measure q }\n";
    private const string Counting =
        Toss + "n = 0; b = toss(); while b do { n = s(n); discard b; b = toss() } discard b";

    private static readonly string[] Sources =
    [
        """
            input q : qbit; new qbit a, b; a *= H; a, b *= CNOT; q, a *= CNOT; q *= H;
            if measure a then { b *= X }; if measure q then { b *= Z }; b *= Rz(0.4)
            """,
        Toss
            + """
                new qbit p, q; p *= Ry(0.5); p, q *= ctrl Rx(2);
                if toss() then { v = left (q, p) } else { discard p; q *= T; v = right q }; if toss() then { abort }
                """,
        Toss
            + "input a : qbit; new qbit c; b = toss(); while b do { a *= Rx(0.7); (a, c) = (c, a); discard b; b = toss() } discard b",
        Toss
            + "l = []; b = toss(); while b do { new qbit q; q *= Ry(0.9); l = q :: l; discard b; b = toss() } discard b",
        Counting,
    ];

    /// <summary>The plain simulator, which judges the mutants, reads only the standard dialect.</summary>
    public static TheoryData<string> Targets =>
        [.. Target.All.Where(target => target.Dialect == Dialect.OpenQasm3).Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Targets))]
    public void AMutantIsDifferentExactlyWhenItBreaksThePromise(string target)
    {
        HashSet<Fault> caught = [];
        foreach (var source in Sources)
        {
            var (program, promise) = (
                Frontend.Elaborate(new("source.qpl", source)),
                new Promise(source, Bound)
            );
            var qasm = Compile(program, target);
            Assert.InRange(promise.BreachBy(qasm), 0, 1e-11);
            foreach (var (fault, mutant) in Mutants.Of(qasm))
            {
                // The two computations measure a breach differently, so near the verifier's 1e-9 either verdict is right.
                var (verdict, breach) = (VerdictOn(program, mutant), promise.BreachBy(mutant));
                var isRight =
                    verdict == Verdict.Different
                        ? breach > 1e-11
                        : verdict != Verdict.Inconclusive && breach < 1e-8;
                Assert.True(isRight, $"{fault}: {verdict}, with a breach of {breach}, for\n{mutant}");
                if (verdict == Verdict.Different)
                    caught.Add(fault);
            }
        }

        Assert.Equal(Enum.GetValues<Fault>(), caught.Order());
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public void AFileThatAlwaysOverflowsIsDifferent(string target)
    {
        var program = Frontend.Elaborate(new("source.qpl", Counting));
        var qasm = Compile(program, target);
        var mutant =
            $"{qasm}reset q[0];\nx q[0];\nresult[{LayoutHeader.Read(new("file.qasm", qasm)).OverflowBit}] = measure q[0];\n";
        Assert.Equal(
            (Verdict.Bounded, Verdict.Different),
            (VerdictOn(program, qasm), VerdictOn(program, mutant))
        );
    }

    private static string Compile(CoreProgram program, string target) =>
        Pipeline
            .Compile(
                program,
                new() { Target = Target.All.Single(each => each.Name == target), Bound = Bound }
            )
            .Text;

    /// <summary>A header that contradicts itself is refused as an error, which is no pass either.</summary>
    private static Verdict VerdictOn(CoreProgram program, string qasm)
    {
        try
        {
            return Verification.Of(program, new("mutant.qasm", qasm), new()).Verdict;
        }
        catch (DiagnosticException failure) when (failure.Diagnostic.Code / 1000 == 4)
        {
            return Verdict.Different;
        }
    }
}
