using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Tracing;

namespace Qplc.Semantics.Tests.Theorems;

/// <summary>What the paper proves of ⇝, and of its agreement with the denotation.</summary>
public class ReductionTheorems
{
    private static readonly string[] Rules =
    [
        "abort",
        "call",
        "call^0",
        "call^n",
        "caseLeft",
        "caseRight",
        "copy",
        "discard",
        "fold",
        "input",
        "left",
        "measure0",
        "measure1",
        "move",
        "numeral",
        "pair",
        "qbit",
        "repeat",
        "right",
        "seq1",
        "unfold",
        "unit",
        "unitary",
        "unpair",
        "while",
        "while^0",
        "while^n",
    ];

    [Fact]
    public void SubjectReduction() => ForEachRule(60, (program, _, reducts) =>
        {
            foreach (var configuration in reducts)
            {
                Assert.All(configuration.Values.Values, AssertWellFormed);
                Assert.Equal(
                    Enumerable.Range(0, configuration.State.Count),
                    configuration.Values.Values.SelectMany(value => value.Pointers()).Order()
                );
                new CoreChecker(Closed(program, configuration)).Check();
            }
        });

    [Fact]
    public void TheCheckOfSubjectReductionNoticesAVariableOfTheWrongType()
    {
        var program = Language.Frontend.Elaborate(new("test.qpl", "new qbit q; q *= H"));
        var configuration = program
            .Graph(10)
            .Graph.Vertices.First(node => node.Configuration.Term.First is Unitary)
            .Configuration;
        var wrong = configuration with { Values = configuration.Values.SetItem(new("q"), PaperValue.Star) };
        Assert.Throws<InvalidOperationException>(new CoreChecker(Closed(program, wrong)).Check);
    }

    [Fact]
    public void Progress() => Property.ForAll(100, program =>
        {
            SmallStep rules = new(program.Core);
            foreach (
                var configuration in program.Core.Graph(300).Graph.Vertices.Select(node => node.Configuration)
            )
            {
                var traces = rules
                    .Reduce(configuration)
                    .Select(reduction => reduction.Result.State.Trace)
                    .ToList();
                Assert.Equal(configuration.HasHalted || configuration.HasAborted, traces.Count == 0);
                Assert.InRange(traces.Count, 0, 2);
                if (traces.Count > 0)
                    Assert.Equal(configuration.State.Trace, traces.Sum(), Meanings.Tolerance);
            }
        });

    [Fact]
    public void Soundness() => ForEachRule(60, (program, configuration, reducts) =>
        {
            var denoter = program.Denoter();
            Meanings.AssertSame(
                configuration.Meaning(denoter),
                [.. reducts.SelectMany(reduct => reduct.Meaning(denoter))]
            );
        });

    [Fact]
    public void BigStepInvarianceAndAdequacy()
    {
        var finished = 0;
        Property.ForAll(100, program =>
        {
            var (terminal, shortfall) = program.Core.Graph(3000).Endpoints();
            var meaning = program.Core.Meaning();
            Assert.InRange(meaning.DistanceTo(terminal), 0, (2 * shortfall.Unresolved) + Meanings.Tolerance);

            var discarded = program
                .Core.Denoter()
                .Apply(Meanings.Discarding(program.Core.Results.Select(result => result.Variable)), meaning);
            Assert.InRange(
                discarded.State.Trace - terminal.Trace,
                -Meanings.Tolerance,
                shortfall.Unresolved + Meanings.Tolerance
            );
            finished += shortfall.Unresolved < Meanings.Tolerance ? 1 : 0;
        });
        Assert.InRange(finished, 70, 100);
    }

    /// <summary>Checks the last use of each rule in each program's graph, and that no rule goes unchecked.</summary>
    private static void ForEachRule(
        int programs,
        Action<CoreProgram, PaperConfiguration, List<PaperConfiguration>> claim
    )
    {
        HashSet<string> seen = [];
        Property.ForAll(programs, program =>
        {
            var graph = program.Core.Graph(400).Graph;
            foreach (var edge in graph.Edges.Reverse().DistinctBy(edge => edge.Rule))
            {
                claim(
                    program.Core,
                    edge.Source.Configuration,
                    [.. graph.OutEdges(edge.Source).Select(each => each.Target.Configuration)]
                );
                seen.Add(edge.Rule);
            }
        });
        Assert.Equal(Rules, seen.Order(StringComparer.Ordinal));
    }

    /// <summary>Q ⊢ v : A.</summary>
    private static void AssertWellFormed(PaperValue value)
    {
        if (value is InjectedValue sum)
            Assert.Equal(sum.Side == Side.Left ? sum.Sum.Left : sum.Sum.Right, sum.Content.Type);
        if (value is FoldedValue folded)
            Assert.Equal(((InductiveType)folded.Type).Unfold(), folded.Content.Type);
        Assert.All(value.Parts(), AssertWellFormed);
    }

    /// <summary>A program that is well typed exactly when ⟨Γ⟩ M ⟨Σ⟩ holds: it conjures Γ up, and goes on with M.</summary>
    private static CoreProgram Closed(CoreProgram program, PaperConfiguration configuration)
    {
        ParameterType any = new(0, "A", MustBeClassical: false);
        Procedure conjure = new(
            "%conjure",
            [any],
            new(new("x"), QplType.Unit),
            new(new("y"), any),
            new Abort(),
            null,
            default
        );
        var wires = Enumerable.Range(0, program.InputWireCount).Select(TermMeaning.WireName);
        var context = configuration
            .Values.RemoveRange(wires)
            .SelectMany(each =>
                new Term[]
                {
                    new NewUnit(each.Key),
                    new Call(each.Key, conjure.Name, [each.Value.Type], each.Key),
                }
            );
        return program with
        {
            Procedures = program.Procedures.Add(conjure.Name, conjure),
            Main = new Sequence([.. context, .. configuration.Term.Parts().Select(part => part.First)]),
        };
    }
}
