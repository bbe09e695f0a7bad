using Qplc.Language.Core;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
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
        program.Denoter().ApplyToInputs(Density.Zeros(program.InputWireCount)).State;

    /// <summary>⟦C⟧ = ⟦M⟧(⟦Ω⟧) ∘ ⟦V⟧ ∘ new_ρ.</summary>
    public static Mixture Meaning(this PaperConfiguration configuration, Denoter denoter)
    {
        Mixture state = [configuration.ToComponent()];
        foreach (var part in configuration.Term.Parts())
            state = denoter.Apply(part.First, state, part.ActiveCalls).State;
        return state;
    }

    /// <summary>Applies the paper's discarding map ◇ to these variables.</summary>
    public static Mixture Discard(this CoreProgram program, IEnumerable<Variable> variables, Mixture state)
    {
        Sequence discards = new([.. variables.Select(variable => new Discard(variable))]);
        return program.Denoter().Apply(discards, state).State;
    }

    public static Mixture DiscardResults(this CoreProgram program, Mixture state) =>
        program.Discard(program.Results.Select(result => result.Variable), state);

    public static void AssertSame(Mixture expected, Mixture actual) =>
        Assert.InRange(expected.DistanceTo(actual), 0, Tolerance);
}
