using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Tracing;

namespace Qplc.Semantics.Tests.Theorems;

/// <summary>The notions in which the paper states its theorems.</summary>
internal static class Meanings
{
    public const double Tolerance = 1e-10;

    private const long MaxSteps = 5_000_000;

    public static Denoter Denoter(this CoreProgram program) => new(program, MaxSteps);

    public static ReductionGraph Graph(this CoreProgram program, int maxNodes) =>
        ReductionGraph.Of(program, steps: null, maxNodes, MaxSteps);

    /// <summary>⟦(M | · | Ω | 1)⟧, with any input wires in |0⟩.</summary>
    public static Mixture Meaning(this CoreProgram program) =>
        program.Denoter().OfInputs(Density.Zeros(program.InputWireCount)).State;

    /// <summary>⟦C⟧ = ⟦M⟧(⟦Ω⟧) ∘ ⟦V⟧ ∘ new_ρ.</summary>
    public static Mixture Meaning(this PaperConfiguration configuration, Denoter denoter) =>
        configuration
            .Term.Parts()
            .Aggregate(new Mixture { configuration.Meaning() }, (state, part) =>
                denoter.Apply(part.First, state, part.Active).State
            );

    /// <summary>◇, on these variables.</summary>
    public static Sequence Discarding(IEnumerable<Variable> variables) =>
        new([.. variables.Select(variable => new Discard(variable))]);

    public static void AssertSame(Mixture expected, Mixture actual) =>
        Assert.InRange(expected.DistanceTo(actual), 0, Tolerance);
}
