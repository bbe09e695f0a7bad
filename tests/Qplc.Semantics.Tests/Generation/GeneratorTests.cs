using Qplc.Fuzz.Generation;
using Qplc.Runtime.Interpretation;

namespace Qplc.Semantics.Tests.Generation;

public class GeneratorTests
{
    private static readonly List<GeneratedProgram> Programs = Property.Programs;

    [Fact]
    public void ProgramsAreWellTypedAndEndWithTheVariablesThatTheGeneratorExpects() =>
        Assert.All(Programs, program =>
            Assert.Equal(
                program.Results.Select(result => result.Name).Order(StringComparer.Ordinal),
                program.Core.Results.Select(result => result.Variable.Name)
            )
        );

    [Fact]
    public void EachFeatureIsCommonInItsDialect()
    {
        Assert.All(Enum.GetValues<Feature>(), feature =>
        {
            var dialect = feature < Feature.Arithmetic ? Dialect.Linear : Dialect.Sugared;
            var programs = Programs.FindAll(program => program.Dialect == dialect);
            var count = programs.Count(program => program.Features.Contains(feature));
            var minPercent = feature == Feature.Divergence ? 1 : 5;
            Assert.True(100 * count >= minPercent * programs.Count, $"{feature} is in only {count} programs");
        });
    }

    [Fact]
    public void MostProgramsBranchAndSomeReallyAbort()
    {
        var reports = Programs.ConvertAll(program => new Interpreter(program.Core, new()).Run());
        Assert.InRange(
            reports.Count(report => report.Outcomes.Length > 1),
            Programs.Count / 2,
            Programs.Count
        );
        Assert.InRange(
            reports.Count(report => report is { Abort: > 1e-3, Halt: > 1e-3 }),
            Programs.Count / 10,
            Programs.Count / 2
        );
    }

    [Fact]
    public void ASeedAlwaysGivesTheSameProgram() =>
        Assert.Equal(Programs[6].Text, GeneratedProgram.FromSeed(7).Text);

    [Fact]
    public void ShrinkingKeepsTheFaultAndLittleElse()
    {
        static bool Fails(GeneratedProgram program) => program.Features.Contains(Feature.EntangledDiscard);
        var shrunk = Programs.Where(Fails).MaxBy(program => program.Text.Length).Shrink(Fails);
        Assert.True(Fails(shrunk));
        Assert.InRange(shrunk.Text.Split('\n').Length, 1, 6);
    }
}
