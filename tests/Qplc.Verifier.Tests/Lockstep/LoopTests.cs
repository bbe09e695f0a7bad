using Qplc.Verifier.Comparison;
using Qplc.Verifier.Lockstep.Proving;

namespace Qplc.Verifier.Tests.Lockstep;

/// <summary>Induction over loops, and measurements in branches, checked against the dense method.</summary>
public sealed class LoopTests
{
    private const string Start =
        "import std; input a : qbit; new qbit b; b *= Ry(1); x = ff; y = ff; go = tt;";

    /// <summary>Each leaves the same variables live.</summary>
    private static readonly string[] Statements =
    [
        "a *= T",
        "b *= Rx(0.4)",
        "a, b *= CNOT",
        "b, a *= ctrl Ry(0.8)",
        "(a, b) = (b, a)",
        "x = not(x)",
        "(x, y) = (y, x)",
        "if copy x then { a *= H }",
        "if copy y then { b *= S } else { a, b *= CZ }",
        "new qbit c; b, c *= CNOT; c *= Ry(2); discard x; x = measure c",
        "new qbit c; c *= Ry(1); y = xor(y, measure c)",
        "if copy x then { new qbit c; a, c *= CNOT; discard y; y = measure c }",
        "discard b; new qbit b",
    ];

    [Fact]
    public void AgreesWithTheDenseMethodOnMutatedLoops()
    {
        List<Verdict?> verdicts = [];
        for (var seed = 0; seed < 6 * Sides.Scale; seed++)
        {
            Random random = new(seed);
            var statements = random.GetItems(Statements, 6);
            var original = Program(statements);
            if (seed % 3 > 0)
                statements[random.Next(statements.Length)] = random.GetItems(Statements, 1)[0];

            var mutant = Program(statements);
            var question = Sides.OfPrograms(original, mutant);
            var verdict = Sides.Lockstep.TryCompare(question)?.Verdict;
            verdicts.Add(verdict);
            if (verdict is not null)
                Assert.True(
                    verdict == new DenseMethod().TryCompare(question).Verdict,
                    $"{original}\n{mutant}"
                );
        }

        Assert.InRange(
            verdicts.Count(verdict => verdict == Verdict.Equal),
            verdicts.Count / 3,
            verdicts.Count
        );
    }

    /// <summary>The two agree for the first few iterations.</summary>
    [Theory]
    [InlineData("if n == 3 then { (a, b) = (b, a) }; n = (n + 1) % 4")]
    [InlineData("if n == 40 then { a *= T }; n = (n + 1) % 41")]
    public void ALateFaultIsNeverEqual(string fault)
    {
        static string With(string body) => $"{Start} n = 0; {Loop(body)}; discard n";
        Assert.Null(Sides.Lockstep.TryCompare(Sides.OfPrograms(With("skip"), With(fault))));
    }

    [Fact]
    public void AnErrorThatALoopCanRepeatMustBeOnlyRounding()
    {
        static string With(string angle) => $"{Start} {Loop($"a *= Rx({angle})")}";
        Assert.Null(Sides.Lockstep.TryCompare(Sides.OfPrograms(With("1"), With("1 + 1e-11"))));
    }

    [Fact]
    public void AnIterationMayBeWrittenOutBeforeItsLoop()
    {
        const string Body = "a, b *= CNOT; b *= T; a *= H";
        var question = Sides.OfPrograms($"{Start} {Loop(Body)}", $"{Start} {Iteration(Body)}; {Loop(Body)}");
        Assert.Equal(Verdict.Equal, Sides.Lockstep.TryCompare(question)?.Verdict);
    }

    /// <summary>Together, the loops have more cut points than one loop may have.</summary>
    [Theory]
    [InlineData("t", true)]
    [InlineData("s", false)]
    public void ALongChainOfOpenLoopsIsProvedLoopByLoop(string lastGate, bool isEqual)
    {
        static string Open(string gate) =>
            $"go = true; while (go) {{ reset a; h a; cx a, q; {gate} q; h q; go = measure a; }}";

        static string Chain(string lastGate)
        {
            const string Declarations = "qubit q; qubit a; bool go; output bit r;";
            var loops = Qasm.Lines(155, _ => Open("t")) + Open(lastGate);
            return $"OPENQASM 3.0; {Qasm.Include} {Declarations} {loops} r = measure q;";
        }

        var result = Sides.Lockstep.TryCompare(Sides.OfFiles(Chain("t"), Chain(lastGate)));
        Assert.Equal(isEqual, result?.Verdict == Verdict.Equal);
    }

    [Theory]
    [InlineData("repeat 1500 do { a *= Rx(1); a, b *= CNOT; b *= T }", true)]
    [InlineData("repeat 1500 do { a *= Rx(1); b *= H; a, b *= CZ; b *= H; b *= T }", true)]
    [InlineData("repeat 1501 do { a *= Rx(1); a, b *= CNOT; b *= T }", false)]
    [InlineData("repeat 1500 do { a *= Rx(1 + 1e-11); a, b *= CNOT; b *= T }", false)]
    [InlineData("repeat 1500 do { a *= Rx(1); b, a *= CNOT; b *= T }", false)]
    [InlineData("a *= S; repeat 1500 do { a *= Rx(1); a, b *= CNOT; b *= T }", false)]
    [InlineData("repeat 1500 do { a *= Rx(1); a, b *= CNOT; b *= T }; b *= S", false)]
    public void ALongCountedLoopIsProvedForOneIteration(string other, bool isEqual)
    {
        const string Original = "repeat 1500 do { a *= Rx(1); a, b *= CNOT; b *= T }";
        var question = Sides.OfPrograms($"{Start} {Original}", $"{Start} {other}");
        CountedInduction induction = new(asChannel: true, question.Tolerance);
        var error = induction.Run(question.First.Symbolic, question.Second.Symbolic);
        Assert.Equal(isEqual, error <= question.Tolerance);
    }

    private static string Iteration(string body) =>
        $"{body}; new qbit test; a, test *= CNOT; test *= Ry(1.2); discard go; go = measure test";

    private static string Loop(string body) => $"while go do {{ {Iteration(body)} }}";

    private static string Program(string[] statements) =>
        $"{Start} {statements[0]}; {Loop(string.Join("; ", statements[1..^1]))}; {statements[^1]}";
}
