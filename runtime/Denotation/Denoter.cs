using Qplc.Language.Core;
using Qplc.Runtime.Exploration;

namespace Qplc.Runtime.Denotation;

/// <summary>The paper's denotational semantics, for the terms of one program.</summary>
internal sealed class Denoter(CoreProgram program, long maxSteps)
{
    private const double CloseEnough = 1e-12;

    /// <summary>A branching recursion has so many unlikely calls that their sum can matter, so the threshold may have to fall.</summary>
    private static readonly double[] Thresholds = [1e-16, 1e-32, 1e-64, 1e-128];

    private readonly HashSet<Call> tailCalls = TailCalls.In(program.Procedures.Values);

    public static ImmutableSortedDictionary<string, long> NoCalls { get; } =
        ImmutableSortedDictionary.Create<string, long>(StringComparer.Ordinal);

    /// <summary>The whole program, with its input wires in |0⟩.</summary>
    public Report Run(bool measure) =>
        DensityTooLargeException.Locate(program, () =>
            ResultReport.Of(program, OfInputs(Density.Zeros(program.InputWireCount)), measure)
        );

    /// <summary>The whole program, applied to a state whose last qubits are the input wires. Any before them look on.</summary>
    public Image OfInputs(Density state)
    {
        var wires = Enumerable.Range(0, program.InputWireCount);
        var start = wires
            .Reverse()
            .Aggregate(new Component(Block.Empty, state), (bound, wire) =>
                bound.Put(TermMeaning.WireName(wire), Summand.Qubit, loose: wire)
            );
        return Apply(program.Main, [start]);
    }

    /// <summary>⟦M⟧(⟦Ω⟧) of a state. <paramref name="active"/> counts the calls of indexed procedures that are under way.</summary>
    public Image Apply(Term term, Mixture state, ImmutableSortedDictionary<string, long>? active = null)
    {
        Image? best = null;
        var stepsLeft = maxSteps;
        foreach (var threshold in Thresholds)
        {
            Approximation approximation = new(threshold, stepsLeft);
            ProcedureMeaning procedures = new(
                program.Procedures,
                tailCalls,
                approximation,
                active ?? NoCalls
            );
            Image image = new(procedures.Terms.Apply(term, state), approximation.Shortfall);
            if (image.Shortfall.Unresolved >= best?.Shortfall.Unresolved)
                break;
            (best, stepsLeft) = (image, stepsLeft - approximation.Steps);
            if (image.Shortfall.Unresolved <= CloseEnough || approximation.IsExhausted)
                break;
        }

        return best!;
    }
}
