using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Tracing;
using Qplc.Verifier.Comparison;

namespace Qplc.Semantics.Tests.Theorems;

/// <summary>What the paper proves of discarding, copying and the finitary forms.</summary>
public class DenotationTheorems
{
    [Fact]
    public void TheDenotationIsWhatTheInterpreterComputes()
    {
        Property.ForAll(300, program =>
        {
            var run = new Interpreter(program.Core, new RunOptions()).Run();
            var comparison = Equivalence.Of(run, Denote(program.Core), "run", "denote");
            Assert.True(comparison.Passes, comparison.Witness);
        });
    }

    /// <summary>Discarding every value of a configuration leaves only its probability.</summary>
    [Fact]
    public void ValuesAreCausal()
    {
        Property.ForAll(60, program =>
        {
            foreach (var node in program.Core.Graph(200).Graph.Vertices.TakeLast(10))
            {
                var variables = node.Configuration.Values.Keys;
                var discarded = program.Core.Discard(variables, [node.Configuration.ToComponent()]);
                Component probability = new(Block.Empty, Density.One.Scale(node.Probability));
                Meanings.AssertSame([probability], discarded);
            }
        });
    }

    /// <summary>
    /// Whoever holds the other halves of its inputs cannot tell a program whose results are
    /// discarded from no program at all.
    /// </summary>
    [Fact]
    public void DiscardingTheResultsOfATotalProgramIsDiscardingItsInputs()
    {
        var totalPrograms = 0;
        Property.ForAll(150, program =>
        {
            var wires = program.Core.InputWireCount;
            if (wires == 0)
                return;

            var input = Density.BellPairs(wires);
            var (output, lost) = program.Core.Denoter().ApplyToInputs(input);
            if (lost.Abort != 0 || lost.Diverge != 0)
                return;

            totalPrograms++;
            Component otherHalves = new(Block.Empty, input.TraceOut(Enumerable.Range(wires, wires)));
            Meanings.AssertSame([otherHalves], program.Core.DiscardResults(output));
        });
        Assert.InRange(totalPrograms, 30, 150);
    }

    [Fact]
    public void CopyingIsACocommutativeComonoid()
    {
        var inductiveValues = 0;
        Property.ForAll(60, program =>
        {
            var denoter = program.Core.Denoter();
            var state = program.Core.Meaning();
            foreach (var result in program.Core.Results.Where(result => result.Type.IsClassical()))
            {
                AssertCopyingLaws(denoter, state, result.Variable);
                if (result.Type is InductiveType)
                    inductiveValues++;
            }
        });
        Assert.InRange(inductiveValues, 30, int.MaxValue);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheFinitaryFormsIncreaseTowardsTheirLimit(bool indexesLoops)
    {
        int[] indices = [0, 1, 2, 3, 40];
        var strictlyRising = 0;
        Property.ForAll(80, program =>
        {
            Report Approximant(int index)
            {
                if (indexesLoops)
                    return Denote(AddIndices(program.Core, loops: index, procedures: null));
                return Denote(AddIndices(program.Core, loops: null, procedures: index));
            }

            var limit = Denote(program.Core);
            List<Report> chain = [.. indices.Select(Approximant), limit];
            foreach (var (lower, upper) in chain.Zip(chain.Skip(1)))
                AssertBelow(lower, upper);
            Assert.Equal(limit.Halt, chain[^2].Halt, Meanings.Tolerance);

            if (HaltsMoreOften(chain[2], chain[1]) && HaltsMoreOften(limit, chain[2]))
                strictlyRising++;
        });
        Assert.InRange(strictlyRising, 5, int.MaxValue);
    }

    [Fact]
    public void AFinitaryProgramEndsOnEveryPath()
    {
        var finished = 0;
        Property.ForAll(60, program =>
        {
            var finitary = AddIndices(program.Core, loops: 2, procedures: 2);
            var graph = ReductionGraph.Of(finitary, steps: int.MaxValue, maxNodes: 3000, long.MaxValue);
            var (terminal, lost) = graph.SumLeaves();
            Assert.Equal(0, lost.Diverge);
            if (graph.IsFull)
                return;

            finished++;
            Assert.Equal(0, lost.Unresolved);
            Meanings.AssertSame(finitary.Meaning(), terminal);
        });
        Assert.InRange(finished, 45, 60);
    }

    private static Report Denote(CoreProgram program) => program.Denoter().Run(measure: false);

    private static bool HaltsMoreOften(Report first, Report second) => first.Halt > second.Halt + 1e-6;

    private static void AssertCopyingLaws(Denoter denoter, Mixture state, Variable x)
    {
        Mixture After(params ImmutableArray<Term> terms) => denoter.Apply(new Sequence(terms), state).State;

        Variable y = new("y");
        Variable z = new("z");
        Copy copy = new(y, x);

        // Discarding is a counit: dropping either copy gives the value back.
        Meanings.AssertSame(state, After(copy, new Discard(y)));
        Meanings.AssertSame(state, After(copy, new Discard(x), new Move(x, y)));

        // Coassociativity: a third copy may come from either of the first two.
        Meanings.AssertSame(After(copy, new Copy(z, x)), After(copy, new Copy(z, y)));

        // Cocommutativity: the two copies may be exchanged.
        Sequence exchange = new([new Move(z, x), new Move(x, y), new Move(y, z)]);
        Meanings.AssertSame(After(copy), After(copy, exchange));

        // Each value is a homomorphism: copying it is the same as making it twice.
        Component MakeTwice(Component once) => new(once.Block.With(y, once.Block[x]), once.State);
        Meanings.AssertSame([.. state.Select(MakeTwice)], After(copy));
    }

    /// <summary>In the positive semidefinite order, on each block.</summary>
    private static void AssertBelow(Report lower, Report upper)
    {
        var upperOutcomes = upper.Outcomes.ToDictionary(outcome => outcome.Key);
        double Excess(Outcome outcome)
        {
            if (upperOutcomes.TryGetValue(outcome.Key, out var above))
                return outcome.State.ExcessOver(above.State).Distance;
            return outcome.Probability;
        }

        Assert.InRange(lower.Outcomes.Sum(Excess), 0, Meanings.Tolerance);
    }

    /// <summary>The paper's M′ ◀ M: each loop or procedure that has no index gets the one given.</summary>
    private static CoreProgram AddIndices(CoreProgram program, long? loops, long? procedures)
    {
        Term IndexLoops(Term term) =>
            term switch
            {
                Sequence sequence => sequence with { Terms = [.. sequence.Terms.Select(IndexLoops)] },
                Case choice => choice with
                {
                    Left = IndexLoops(choice.Left),
                    Right = IndexLoops(choice.Right),
                },
                Repeat repeat => repeat with { Body = IndexLoops(repeat.Body) },
                CountedLoop loop => loop with { Body = IndexLoops(loop.Body) },
                While loop => loop with { Body = IndexLoops(loop.Body), Index = loop.Index ?? loops },
                _ => term,
            };

        Procedure IndexProcedure(Procedure procedure) =>
            procedure with
            {
                Body = IndexLoops(procedure.Body),
                Index = procedure.Index ?? procedures,
            };

        var indexed = program.Procedures.ToImmutableSortedDictionary(
            entry => entry.Key,
            entry => IndexProcedure(entry.Value)
        );
        return program with { Main = IndexLoops(program.Main), Procedures = indexed };
    }
}
