using Qplc.Compiler.Circuits;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Compiler.Tests.Circuits;
using Qplc.Language;

namespace Qplc.Compiler.Tests;

public class PipelineTests
{
    private const string Source = """
        data Tree = leaf | node(Tree, qbit, Tree);
        proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }
        proc grow :: () -> t : Tree { if toss() then { t = node(grow(), new qbit, grow()) } else { t = leaf } }
        proc gather :: t : Tree, l : ListQ -> l : ListQ { case t of leaf -> skip | node(a, q, b) -> l = gather(a, q :: gather(b, l)) }
        l = [];
        more = toss();
        while more do { l = gather(grow(), l); discard more; more = toss(); if toss() then { abort } }
        """;

    [Fact]
    public void WiresAreLiveWhereTheyAreUsedAfterEveryStage()
    {
        var (program, stages) = (Frontend.Elaborate(new("test.qpl", Source)), new HashSet<Stage>());
        void Check(Stage stage, Circuit circuit)
        {
            stages.Add(stage);
            if (stage != Stage.Legalised)
                Validator.Check(circuit);
        }

        foreach (var target in Target.All)
            Pipeline.Compile(
                program,
                new()
                {
                    Target = target,
                    Bound = 2,
                    Level = OptimisationLevel.Qubits,
                    Observer = Check,
                }
            );
        Assert.Equal(Enum.GetValues<Stage>(), stages.Order());
    }

    [Fact]
    public void TheValidatorRejectsAWireThatIsNotLive() =>
        Assert.Throws<System.Diagnostics.UnreachableException>(() =>
            Validator.Check(new([], [new Apply(StandardGate.H, [], [new(0)])], [], [], null))
        );

    [Theory]
    [InlineData("qdk", "not written by one measurement")]
    [InlineData("qiskit", "is computed")]
    public void ACircuitForOneTargetBreaksTheRulesOfAStricterOne(string name, string breach)
    {
        var compiled = Pipeline.Compile(Frontend.Elaborate(new("test.qpl", Source)), new() { Bound = 2 });
        Assert.Contains(
            breach,
            TargetRules.Breach(compiled.Circuit, Target.All.Single(target => target.Name == name))
        );
    }

    [Fact]
    public void ALoopBreaksTheRulesOfIbm()
    {
        var compiled = Pipeline.Compile(
            Frontend.Elaborate(new("test.qpl", Source)),
            new() { Bound = 1, Target = Target.Qiskit }
        );
        Assert.NotNull(TargetRules.Breach(compiled.Circuit, Target.Ibm));
    }
}
