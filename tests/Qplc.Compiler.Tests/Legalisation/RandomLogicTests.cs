using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Legalisation.Logic;
using Qplc.Compiler.Legalisation.Results;
using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Tests.Legalisation;

/// <summary>
/// Circuits that are nearly all feed-forward, which the fuzzer's programs seldom are. Qubit 0 is
/// tossed, and gates on qubits 1 and 2 depend on random functions of the outcomes.
/// </summary>
public class RandomLogicTests
{
    private const int Circuits = 100;

    private static readonly string[] Flags = ["a", "b", "c", "t", "u"];
    private static readonly string[] Gates = ["x 1", "z 1", "y 2", "x 2", "h 1", "t 2", "cx 1 2"];

    [Theory]
    [InlineData("qdk")]
    [InlineData("qiskit")]
    [InlineData("ibm")]
    [InlineData("ibm-expr")]
    [InlineData("braket")]
    [InlineData("openqasm2")]
    public void KeepingLogicOffTheQubitsKeepsTheDistribution(string name)
    {
        var target = Target.All.Single(each => each.Name == name);
        for (var seed = 0; seed < Circuits; seed++)
        {
            Writer writer = new(new(seed), target.HasLoops);
            var start = $"{PassCheck.Toss("a b c")}; t = a; u = !b; #n = 0; new 1; new 2; h 1; sx 2";
            var text = $"{start}; {writer.Block(5, depth: 2)}; sx 1; h 2; measure 1 m; measure 2 n";
            var result = $"m n {writer.Condition()} {writer.Literal()}";
            var lowered = PassCheck.Run((placed, names) => Lower(placed, names, target), text, 3, result);
            Assert.Null(TargetRules.FindViolation(lowered, target));
        }
    }

    private static PlacedCircuit Lower(PlacedCircuit placed, NameSupply names, Target target)
    {
        placed = placed.WithLayout(placed.Circuit.Layout with { Target = target.Name });
        placed = SharedMeasurements.Run(placed, names);
        if (target.HasNesting)
            placed = StopLowering.RunWithFewTests(placed, names);
        if (target.HasAssignment)
            return MeasuredResults.Run(DecodedResults.Run(placed, names), names);
        if (target.HasNesting)
            return LowerNested(placed, names, target);
        if (target.HasBitExpressions)
            return BranchMerging.Run(Predication.RunWithExpressions(placed, names));
        return BranchMerging.Run(Predication.RunWithBitTests(placed, names, target.ComparesRegisters));
    }

    private static PlacedCircuit LowerNested(PlacedCircuit placed, NameSupply names, Target target)
    {
        placed = BranchMerging.Run(NestedLowering.RunWithBitTests(placed, names));
        if (target == Target.Braket)
            return ReturnedScratchBits.Initialise(MeasuredResets.Run(placed, names));
        return BitInitialisation.Run(placed);
    }

    private sealed class Writer(Random random, bool hasLoops)
    {
        private int tossesLeft = 2;

        /// <summary>The counter holds at most 7.</summary>
        private int incrementsLeft = 3;

        private int retriesLeft = 2;

        public string Block(int length, int depth) =>
            string.Join("; ", Enumerable.Range(0, length).Select(_ => Statement(depth)));

        public string Literal() => Pick("", "!") + Pick(Flags);

        public string Condition() =>
            random.Next(6) switch
            {
                0 => Literal(),
                1 => $"{Literal()}&{Literal()}",
                2 => $"{Literal()}|{Literal()}",
                3 => $"{Literal()}&{Literal()}|{Literal()}&{Literal()}",
                4 => $"{Literal()}&{Literal()}&{Literal()}",
                _ => Pick("#n>=1", "#n==1", "#n<2"),
            };

        private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        private string Statement(int depth)
        {
            var flag = Pick(Flags);
            return random.Next(13) switch
            {
                < 3 when depth > 0 => $"if {Condition()} {{ {Block(2, depth - 1)} }}",
                3 when depth > 0 => $"if {Condition()} {{ {Block(1, depth - 1)} }} else {{ {Block(1, 0)} }}",
                4 => $"{flag} = {Condition()}",
                5 => $"if {Literal()} {{ {flag} = !{flag} }}",
                6 when tossesLeft-- > 0 => PassCheck.Toss(flag),
                7 when incrementsLeft-- > 0 => $"if {Literal()} {{ #n = #n+1 }}",
                8 when hasLoops => Loop(flag),
                9 when retriesLeft-- > 0 => Retry(flag, depth),
                10 when random.Next(2) == 0 => $"if {Condition()} {{ {Pick("abort", "overflow")} }}",
                _ => Pick(Gates),
            };
        }

        /// <summary>A loop on a measured flag or its negation, which ends in its second iteration.</summary>
        private string Retry(string flag, int depth)
        {
            var guard = $"g{retriesLeft}";
            var isFirst = $"f{retriesLeft}";
            var sign = Pick("", "!");
            var ending = sign.Length > 0 ? "x 0; " : "";
            var attempt = $"new 0; {ending}if {isFirst} {{ h 0 }}; measure 0 {flag}; {isFirst} = false";

            var copy = $"{Pick(Flags)} = {Pick("", "!")}{flag}";
            var update = $"{guard} = {sign}{flag}; {copy}";
            var start = Pick(update, $"{guard} = true", $"{guard} = {Literal()}");
            var step = Statement(Math.Max(0, depth - 1));
            var loop = $"while {guard} {{ {step}; {attempt}; {update} }}";
            if (!hasLoops)
                loop = $"if {guard} {{ {attempt}; {update}; if {guard} {{ {step}; {attempt} }} }}";
            return $"{isFirst} = true; {start}; {loop}";
        }

        /// <summary>Both kinds end: one measures a clean qubit, and the other counts up.</summary>
        private string Loop(string flag)
        {
            var step = Pick(Pick(Gates), $"{Pick(Flags)} = {Condition()}");
            if (random.Next(2) == 0)
                return $"while {flag} {{ {step}; new 0; measure 0 {flag} }}";
            return $"while #n<2 {{ #n = #n+1; {flag} = {Condition()} }}";
        }
    }
}
