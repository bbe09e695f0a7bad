using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Tracing;
using Qplc.Verifier.Comparison;

namespace Qplc.Semantics.Tests.Theorems;

/// <summary>What the paper proves of discarding, copying and the finitary forms.</summary>
public class DenotationTheorems
{
    [Fact]
    public void TheDenotationIsWhatTheInterpreterComputes() => Property.ForAll(300, program =>
        {
            var (run, denoted) = (
                new Interpreter(program.Core, new()).Run(),
                program.Core.Denoter().Run(measure: false)
            );
            var comparison = Equivalence.Of(run, denoted, "run", "denote");
            Assert.True(comparison.Passes, comparison.Witness);
        });

    [Fact]
    public void ValuesAreCausal() => Property.ForAll(60, program =>
        {
            var denoter = program.Core.Denoter();
            foreach (
                var configuration in program
                    .Core.Graph(200)
                    .Graph.Vertices.TakeLast(10)
                    .Select(node => node.Configuration)
            )
            {
                var discarded = denoter
                    .Apply(Meanings.Discarding(configuration.Values.Keys), [configuration.Meaning()])
                    .State;
                Meanings.AssertSame(
                    [new(Block.Empty, Density.One.Times(configuration.State.Trace))],
                    discarded
                );
            }
        });

    /// <summary>Whoever holds the other halves of its inputs cannot tell a program whose results are dropped from no program.</summary>
    [Fact]
    public void DiscardingTheResultsOfATotalProgramIsDiscardingItsInputs()
    {
        var total = 0;
        Property.ForAll(150, program =>
        {
            var (denoter, wires) = (program.Core.Denoter(), program.Core.InputWireCount);
            if (
                wires == 0
                || denoter.OfInputs(Density.BellPairs(wires))
                    is not { Shortfall: { Abort: 0, Diverge: 0 } } image
            )
                return;
            total++;
            Meanings.AssertSame(
                [new(Block.Empty, Density.BellPairs(wires).TraceOut(Enumerable.Range(wires, wires)))],
                denoter
                    .Apply(
                        Meanings.Discarding(program.Core.Results.Select(result => result.Variable)),
                        image.State
                    )
                    .State
            );
        });
        Assert.InRange(total, 30, 150);
    }

    [Fact]
    public void CopyingIsACocommutativeComonoid()
    {
        var inductive = 0;
        Property.ForAll(60, program =>
        {
            var (denoter, state) = (program.Core.Denoter(), program.Core.Meaning());
            Mixture After(params ImmutableArray<Term> terms) =>
                denoter.Apply(new Sequence(terms), state).State;
            foreach (var (x, type) in program.Core.Results.Where(result => result.Type.IsClassical()))
            {
                Variable y = new("y"),
                    z = new("z");
                Meanings.AssertSame(state, After(new Copy(y, x), new Discard(y)));
                Meanings.AssertSame(state, After(new Copy(y, x), new Discard(x), new Move(x, y)));
                Meanings.AssertSame(
                    After(new Copy(y, x), new Copy(z, x)),
                    After(new Copy(y, x), new Copy(z, y))
                );
                Meanings.AssertSame(
                    After(new Copy(y, x)),
                    After(new Copy(y, x), new Move(z, x), new Move(x, y), new Move(y, z))
                );

                // Each value is a homomorphism: copying it is making it twice.
                Meanings.AssertSame(
                    [.. state.Select(part => part with { Block = part.Block.With(y, part.Block[x]) })],
                    After(new Copy(y, x))
                );
                inductive += type is InductiveType ? 1 : 0;
            }
        });
        Assert.InRange(inductive, 30, int.MaxValue);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void TheFinitaryFormsIncreaseTowardsTheirLimit(bool loops, bool procedures)
    {
        var rising = 0;
        Property.ForAll(80, program =>
        {
            Report Approximant(int index) =>
                Indexed(program.Core, loops ? index : null, procedures ? index : null)
                    .Denoter()
                    .Run(measure: false);
            List<Report> chain =
            [
                .. Enumerable.Range(0, 4).Append(40).Select(Approximant),
                program.Core.Denoter().Run(measure: false),
            ];
            foreach (var (lower, upper) in chain.Zip(chain.Skip(1)))
                AssertBelow(lower, upper);
            Assert.Equal(chain[^1].Halt, chain[^2].Halt, Meanings.Tolerance);
            rising += chain[2].Halt > chain[1].Halt + 1e-6 && chain[^1].Halt > chain[2].Halt + 1e-6 ? 1 : 0;
        });
        Assert.InRange(rising, 5, int.MaxValue);
    }

    [Fact]
    public void AFinitaryProgramEndsOnEveryPath()
    {
        var finished = 0;
        Property.ForAll(60, program =>
        {
            var finitary = Indexed(program.Core, loops: 2, procedures: 2);
            var graph = ReductionGraph.Of(finitary, steps: int.MaxValue, maxNodes: 3000, long.MaxValue);
            var (terminal, shortfall) = graph.Endpoints();
            Assert.Equal(0, shortfall.Diverge);
            if (graph.IsFull)
                return;
            finished++;
            Assert.Equal(0, shortfall.Unresolved);
            Meanings.AssertSame(finitary.Meaning(), terminal);
        });
        Assert.InRange(finished, 45, 60);
    }

    /// <summary>In the positive semidefinite order, on each block.</summary>
    private static void AssertBelow(Report lower, Report upper)
    {
        var above = upper.Outcomes.ToDictionary(outcome => outcome.Key);
        var excess = lower.Outcomes.Sum(outcome =>
            above.TryGetValue(outcome.Key, out var other)
                ? outcome.State.ExcessOver(other.State).Distance
                : outcome.Probability
        );
        Assert.InRange(excess, 0, Meanings.Tolerance);
    }

    /// <summary>The paper's M′ ◀ M: each loop or procedure that has no index gets one.</summary>
    private static CoreProgram Indexed(CoreProgram program, long? loops, long? procedures)
    {
        Term Visit(Term term) =>
            term switch
            {
                Sequence sequence => sequence with { Terms = [.. sequence.Terms.Select(Visit)] },
                Case choice => choice with { Left = Visit(choice.Left), Right = Visit(choice.Right) },
                Repeat repeat => repeat with { Body = Visit(repeat.Body) },
                While loop => loop with { Body = Visit(loop.Body), Index = loop.Index ?? loops },
                _ => term,
            };
        return program with
        {
            Main = Visit(program.Main),
            Procedures = program.Procedures.ToImmutableSortedDictionary(
                each => each.Key,
                each =>
                    each.Value with
                    {
                        Body = Visit(each.Value.Body),
                        Index = each.Value.Index ?? procedures,
                    }
            ),
        };
    }
}
