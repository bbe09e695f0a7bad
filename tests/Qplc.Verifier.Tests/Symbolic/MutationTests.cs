using Qplc.Language;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Source;
using Qplc.Verifier.Comparison;
using Qplc.Verifier.Simulation;
using Qplc.Verifier.Symbolic;

namespace Qplc.Verifier.Tests.Symbolic;

/// <summary>Changes one statement of a random program, and checks that both methods say the same.</summary>
public sealed class MutationTests
{
    private const long MaxSteps = 2_000_000;
    private const double Rounding = 1e-9;

    [Fact]
    public void AgreesWithTheSimulatorOnMutatedFiles() => CheckCases(300, random =>
        {
            RandomCliffordFile generator = new(random);
            var (original, mutant) = Mutate(generator.Statement, random);
            return (FileSide(generator.Text(original)), FileSide(generator.Text(mutant)));
        });

    [Fact]
    public void AgreesWithTheInterpreterOnMutatedPrograms() => CheckCases(100, random =>
        {
            RandomCliffordSource generator = new(random);
            var (original, mutant) = Mutate(generator.Statement, random);
            return (SourceSide(generator.Text(original)), SourceSide(generator.Text(mutant)));
        });

    private static (List<string> Original, List<string> Mutant) Mutate(Func<string> statement, Random random)
    {
        List<string> original = [.. Enumerable.Range(0, random.Next(4, 22)).Select(_ => statement())];
        List<string> mutant = [.. original];
        mutant[random.Next(mutant.Count)] = statement();
        return (original, mutant);
    }

    private static Side FileSide(string text)
    {
        SourceText file = new("test.qasm", text);
        SimulationOptions options = new(MaxSteps);
        var report = new Simulator(file, options).Run(asChannel: true);
        return new(text, new SymbolicFile(new Executable(file, options), MaxSteps), report);
    }

    private static Side SourceSide(string text)
    {
        var program = Frontend.Elaborate(new SourceText("test.qpl", text));
        var report = new Interpreter(program, new RunOptions(AsChannel: true)).Run();
        return new(text, new SymbolicSource(program, measures: false, MaxSteps), report);
    }

    /// <summary>Both verdicts must be common, and few cases may be declined.</summary>
    private static void CheckCases(int count, Func<Random, (Side First, Side Second)> generate)
    {
        List<bool> wereEqual = [];
        for (var seed = 0; seed < count; seed++)
        {
            var (first, second) = generate(new Random(seed));
            var failure = Record.Exception(() => wereEqual.Add(Check(first, second)));
            if (failure is not (null or DeclinedException))
                Assert.Fail($"seed {seed}: {failure}\n{first.Text}\n\n{second.Text}");
        }

        Assert.InRange(wereEqual.Count, 0.9 * count, count);
        Assert.InRange(wereEqual.Count(wasEqual => wasEqual), 0.15 * count, 0.75 * count);
    }

    private static bool Check(Side first, Side second)
    {
        BitLogic logic = new();
        var firstPaths = CliffordPath.AllOf(first.Program, logic, asChannel: true);
        var secondPaths = CliffordPath.AllOf(second.Program, logic, asChannel: true);
        CheckOutcomes(new(logic, firstPaths), first.Report);

        var witness = new PathComparison(logic, firstPaths, secondPaths).FindWitness();
        var distance = Gap.Between(first.Report, second.Report).Total;
        Assert.Equal(distance < Rounding, witness is null);
        if (witness is null)
            return true;

        Assert.NotEqual(witness.First, witness.Second);
        Assert.InRange(witness.Distance.ToDouble(), Rounding, distance + Rounding);
        return false;
    }

    private static void CheckOutcomes(SymbolicDistribution distribution, Report expected)
    {
        var listed = distribution.TryList()!.Outcomes;
        var possible = expected.Outcomes.Where(outcome => outcome.Probability > Rounding);
        Assert.Equal(possible.Select(Row), listed.Select(Row));

        foreach (var (name, text) in listed.Take(1).SelectMany(outcome => outcome.Values))
        {
            var alike = listed.Where(outcome => outcome.Values.Contains((name, text)));
            Assert.Equal(
                alike.Sum(each => each.Probability),
                distribution.ProbabilityOf(name, text),
                Rounding
            );
        }

        static (string, double) Row(Outcome outcome) =>
            (outcome.Key, Math.Round(outcome.Probability * 4096, 6));
    }

    private sealed record Side(string Text, ISymbolicProgram Program, Report Report);
}
