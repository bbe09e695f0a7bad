using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Tracing;

namespace Qplc.Semantics.Tests.Theorems;

/// <summary>What the paper proves of ⇝, and of its agreement with the denotation.</summary>
public class ReductionTheorems
{
    private static readonly string[] Rules =
    [
        "abort",
        "barrier",
        "call",
        "call^0",
        "call^n",
        "caseLeft",
        "caseRight",
        "copy",
        "delay",
        "discard",
        "fold",
        "for",
        "input",
        "item",
        "left",
        "length",
        "measure0",
        "measure1",
        "move",
        "numeral",
        "operator",
        "pair",
        "put",
        "qbit",
        "qbits",
        "real",
        "repeat",
        "right",
        "seq1",
        "take",
        "unfold",
        "unit",
        "unitary",
        "unpair",
        "while",
        "while^0",
        "while^n",
    ];

    /// <summary>A claim about a configuration and all that it reduces to.</summary>
    private delegate void StepClaim(
        CoreProgram program,
        PaperConfiguration configuration,
        List<PaperConfiguration> reducts
    );

    [Fact]
    public void SubjectReduction()
    {
        static void Claim(CoreProgram program, PaperConfiguration _, List<PaperConfiguration> reducts)
        {
            foreach (var reduct in reducts)
            {
                var values = reduct.Values.Values.ToList();
                Assert.All(values, AssertWellFormed);

                // Each qubit of ρ has exactly one pointer.
                var pointers = values.SelectMany(value => value.Pointers());
                Assert.Equal(Enumerable.Range(0, reduct.State.QubitCount), pointers.Order());

                new CoreChecker(AsClosedProgram(program, reduct)).Check();
            }
        }

        ForEachRule(100, Claim);
    }

    [Fact]
    public void TheCheckOfSubjectReductionNoticesAVariableOfTheWrongType()
    {
        var program = Language.Frontend.Elaborate(new("test.qpl", "new qbit q; q *= H"));
        var atGate = Configurations(program, maxNodes: 10).First(each => each.Term.First is Unitary);

        Variable qubit = new("q");
        var wrong = atGate.Unbind(qubit).Bind(qubit, PaperValue.Unit);
        CoreChecker checker = new(AsClosedProgram(program, wrong));
        Assert.Throws<InvalidOperationException>(checker.Check);
    }

    [Fact]
    public void Progress()
    {
        Property.ForAll(100, program =>
        {
            SmallStep rules = new(program.Core);
            foreach (var configuration in Configurations(program.Core, maxNodes: 300))
            {
                var reductions = rules.Reduce(configuration);
                if (configuration.HasHalted || configuration.HasAborted)
                {
                    Assert.Empty(reductions);
                    continue;
                }

                Assert.InRange(reductions.Count, 1, 2);
                var traceAfter = reductions.Sum(reduction => reduction.Result.State.Trace);
                Assert.Equal(configuration.State.Trace, traceAfter, Meanings.Tolerance);
            }
        });
    }

    [Fact]
    public void Soundness()
    {
        ForEachRule(100, (program, configuration, reducts) =>
        {
            var denoter = program.Denoter();
            Mixture sumOfReducts = [.. reducts.SelectMany(reduct => reduct.Meaning(denoter))];
            Meanings.AssertSame(configuration.Meaning(denoter), sumOfReducts);
        });
    }

    [Fact]
    public void BigStepInvarianceAndAdequacy()
    {
        var finished = 0;
        Property.ForAll(100, program =>
        {
            var (terminal, lost) = program.Core.Graph(3000).SumLeaves();
            var meaning = program.Core.Meaning();
            Assert.InRange(meaning.DistanceTo(terminal), 0, (2 * lost.Unresolved) + Meanings.Tolerance);

            // Adequacy: discarding the results leaves the probability of halting.
            var unexplained = program.Core.DiscardResults(meaning).Trace - terminal.Trace;
            Assert.InRange(unexplained, -Meanings.Tolerance, lost.Unresolved + Meanings.Tolerance);

            if (lost.Unresolved < Meanings.Tolerance)
                finished++;
        });
        Assert.InRange(finished, 70, 100);
    }

    private static IEnumerable<PaperConfiguration> Configurations(CoreProgram program, int maxNodes) =>
        program.Graph(maxNodes).Graph.Vertices.Select(node => node.Configuration);

    /// <summary>Checks the last use of each rule in each program, and that no rule goes unchecked.</summary>
    private static void ForEachRule(int programCount, StepClaim claim)
    {
        HashSet<string> checkedRules = [];
        Property.ForAll(programCount, program =>
        {
            var graph = program.Core.Graph(400).Graph;
            foreach (var edge in graph.Edges.Reverse().DistinctBy(edge => edge.Rule))
            {
                var reducts = graph.OutEdges(edge.Source).Select(step => step.Target.Configuration);
                claim(program.Core, edge.Source.Configuration, [.. reducts]);
                checkedRules.Add(edge.Rule);
            }
        });
        Assert.Equal(Rules, checkedRules.Order(StringComparer.Ordinal));
    }

    /// <summary>The paper's judgement Q ⊢ v : A.</summary>
    private static void AssertWellFormed(PaperValue value)
    {
        if (value is InjectedValue { Side: Side.Left } left)
            Assert.Equal(left.SumType.Left, left.Content.Type);
        if (value is InjectedValue { Side: Side.Right } right)
            Assert.Equal(right.SumType.Right, right.Content.Type);
        if (value is FoldedValue folded)
            Assert.Equal(((InductiveType)folded.Type).Unfold(), folded.Content.Type);
        Assert.All(value.Children(), AssertWellFormed);
    }

    /// <summary>
    /// A program that is well typed exactly when the configuration's ⟨Γ⟩ M ⟨Σ⟩ holds. It makes the
    /// variables of Γ by calling a procedure that aborts, and so can return any type. Then it runs M.
    /// </summary>
    private static CoreProgram AsClosedProgram(CoreProgram program, PaperConfiguration configuration)
    {
        ParameterType anyType = new(0, "A", MustBeClassical: false);
        TypedVariable input = new(new Variable("x"), QplType.Unit);
        TypedVariable output = new(new Variable("y"), anyType);
        Procedure make = new("%make", [anyType], input, output, new Abort(), Index: null, Span: default);

        List<Term> terms = [];
        var wires = Enumerable.Range(0, program.InputWireCount).Select(TermMeaning.WireName);
        foreach (var (variable, value) in configuration.Values.RemoveRange(wires))
        {
            terms.Add(new NewUnit(variable));
            terms.Add(new Call(variable, make.Name, [value.Type], variable));
        }

        terms.AddRange(configuration.Term.Parts().Select(part => part.First));
        return program with
        {
            Procedures = program.Procedures.Add(make.Name, make),
            Main = new Sequence([.. terms]),
        };
    }
}
