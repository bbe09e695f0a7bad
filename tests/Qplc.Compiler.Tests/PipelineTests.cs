using Qplc.Compiler.Circuits;
using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Tests;

public class PipelineTests
{
    private const string EveryFeature = """
        data Tree = leaf | node(Tree, qbit, Tree);
        proc toss :: () -> b : bit { new qbit q; q *= H; b = measure q }
        proc grow :: () -> t : Tree {
          if toss() then { t = node(grow(), new qbit, grow()) } else { t = leaf }
        }
        proc gather :: t : Tree, l : ListQ -> l : ListQ {
          case t of leaf -> skip | node(a, q, b) -> l = gather(a, q :: gather(b, l))
        }
        l = [];
        more = toss();
        while more do { l = gather(grow(), l); discard more; more = toss(); if toss() then { abort } }
        """;

    /// <summary>A layout that covers both trees has three qubits. In a pool, they share two.</summary>
    private const string BetterPooled = """
        data Tree = leaf | node(Tree, qbit, Tree);
        new qbit c;
        c *= H;
        if measure c
          then { t = node(node(leaf, new qbit, leaf), new qbit, leaf) }
          else { t = node(leaf, new qbit, node(leaf, new qbit, leaf)) };
        new qbit q
        """;

    /// <summary>On the QDK, optimising this takes three qubits, and not optimising takes two.</summary>
    private const string BetterUnoptimised = """
        input a : qbit;
        new qbit b;
        b *= H;
        a, b *= CNOT;
        (a, b) = (b, a);
        m = measure b;
        new qbit c;
        a *= H
        """;

    private static readonly PipelineOptions AtGates = new() { Level = OptimisationLevel.Gates };

    [Fact]
    public void TheObserverSeesEachStageOnceOnEveryTarget()
    {
        Assert.All(Target.All, target =>
        {
            PipelineOptions options = new()
            {
                Target = target,
                Bound = 2,
                Level = OptimisationLevel.Qubits,
            };
            var (stages, compiled) = Observe(EveryFeature, options);
            Assert.Equal(Enum.GetValues<Stage>(), stages.Keys);
            Assert.Equal(compiled.Circuit.Body, stages[Stage.Legalised].Body);
        });
    }

    [Fact]
    public void TheObserverSeesThePooledCircuitIfThatWon()
    {
        var (stages, compiled) = Observe(BetterPooled, AtGates);
        Assert.Equal(3, compiled.Circuit.Width);
        Assert.Equal(4, stages[Stage.Inlined].Outputs.Length);
        Assert.Equal(3, stages[Stage.Optimised].Outputs.Length);
    }

    [Fact]
    public void TheObserverSeesTheLevelThatWon()
    {
        var options = AtGates with { Target = Target.Qdk };
        var (stages, _) = Observe(BetterUnoptimised, options);
        var (plainStages, _) = Observe(BetterUnoptimised, options with { Level = OptimisationLevel.None });
        var loser = Optimiser.Run(stages[Stage.Inlined], options, new());
        Assert.Equal(Kinds(plainStages[Stage.Optimised]), Kinds(stages[Stage.Optimised]));
        Assert.NotEqual(Kinds(loser), Kinds(stages[Stage.Optimised]));
    }

    [Fact]
    public void AStepLimitCanOnlyRefuse()
    {
        var limits = Enumerable.Range(1, 60).Select(i => AtGates with { MaxSteps = 25 * i });
        AssertEachRefusesOrChangesNothing(gatePairs: 10, limits);
    }

    [Fact]
    public void ASizeLimitCanOnlyRefuse()
    {
        var limits = Enumerable.Range(1, 8).Select(i => AtGates with { MaxSize = 500 * i });
        AssertEachRefusesOrChangesNothing(gatePairs: 800, limits);
    }

    [Fact]
    public void ACancelledCompilationStopsBeforeItsNextStage()
    {
        // The observer is called after legalisation, and before printing.
        using CancellationTokenSource cancellation = new();
        PipelineOptions options = new()
        {
            Cancellation = cancellation.Token,
            Observer = (_, _) => cancellation.Cancel(),
        };
        var program = Elaborate(BetterUnoptimised);
        Assert.Throws<OperationCanceledException>(() => Pipeline.Compile(program, options));
    }

    private static CoreProgram Elaborate(string source) => Frontend.Elaborate(new("test.qpl", source));

    private static IEnumerable<Type> Kinds(Circuit circuit) =>
        circuit.Body.Descendants().Select(operation => operation.GetType());

    private static (OrderedDictionary<Stage, Circuit> Stages, CompiledFile Compiled) Observe(
        string source,
        PipelineOptions options
    )
    {
        // Adding a stage for the second time would throw.
        OrderedDictionary<Stage, Circuit> stages = [];
        var compiled = Pipeline.Compile(Elaborate(source), options with { Observer = stages.Add });
        return (stages, compiled);
    }

    /// <summary>
    /// The gates double what the best candidate costs to compile. So some of the limits lie between
    /// that and what the first candidate costs.
    /// </summary>
    private static void AssertEachRefusesOrChangesNothing(int gatePairs, IEnumerable<PipelineOptions> limits)
    {
        var gates = string.Concat(Enumerable.Repeat("; q *= H; q *= H", gatePairs));
        var program = Elaborate(BetterPooled + gates);
        var unlimited = Pipeline.Compile(program, AtGates);
        Assert.Equal(3, unlimited.Circuit.Width);

        var outcomes = limits.Select(options => TextOrRefusal(program, options));
        Assert.Equal(["refused", unlimited.Text], outcomes.Distinct());
    }

    private static string TextOrRefusal(CoreProgram program, PipelineOptions options)
    {
        try
        {
            return Pipeline.Compile(program, options).Text;
        }
        catch (DiagnosticException refusal) when (refusal.IsLimit)
        {
            return "refused";
        }
    }
}
