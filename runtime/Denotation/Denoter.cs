using Qplc.Language.Core;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Rounding;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// Applies the paper's denotational semantics to the terms of one program. The clauses are in
/// <see cref="TermMeaning"/> and <see cref="ProcedureMeaning"/>.
/// </summary>
internal sealed class Denoter(CoreProgram program, long maxSteps)
{
    /// <summary>An attempt that leaves no more than this unresolved is good enough.</summary>
    private const double MaxUnresolved = 1e-12;

    /// <summary>
    /// The probability below which each attempt drops a component. A branching recursion makes so
    /// many unlikely calls that their sum can matter, and then the first threshold is too high.
    /// </summary>
    private static readonly ImmutableArray<double> Thresholds = [1e-16, 1e-32, 1e-64, 1e-128];

    private readonly HashSet<Call> tailCalls = TailCallFinder.Find(program.Procedures.Values);

    /// <summary>The whole program, with its input wires in |0⟩.</summary>
    public Report Run(bool measure)
    {
        Report Compute()
        {
            var image = ApplyToInputs(Density.Zeros(program.InputWireCount));
            return ResultReport.Of(program, image, measure);
        }

        return DensityTooLargeException.BlameOn(program, Compute);
    }

    /// <summary>
    /// Applies the whole program to a state whose last qubits are the input wires. Any qubits
    /// before those are reference qubits, which the program does not touch.
    /// </summary>
    public Image ApplyToInputs(Density state)
    {
        program.RequireClosed();
        Component start = new(Block.Empty, state);
        for (var wire = program.InputWireCount - 1; wire >= 0; wire--)
            start = start.Bind(TermMeaning.WireName(wire), Summand.Qubit, unboundQubits: wire);
        return Apply(program.Main, [start]);
    }

    /// <summary>Applies ⟦M⟧(⟦Ω⟧) to a state, for the term M and the program's procedures Ω.</summary>
    /// <param name="activeCalls">The calls that the term is inside, if any.</param>
    public Image Apply(Term term, Mixture state, ActiveCalls? activeCalls = null)
    {
        activeCalls ??= ActiveCalls.None;
        Image? best = null;
        var stepsLeft = maxSteps;
        foreach (var threshold in Thresholds)
        {
            Approximation approximation = new(threshold, stepsLeft);
            ProcedureMeaning procedures = new(program.Procedures, tailCalls, approximation, activeCalls);
            var output = RoundingWatch.Watch(() => procedures.Terms.Apply(term, state));

            var unresolved = approximation.Lost.Unresolved;
            if (best is not null && unresolved >= best.Lost.Unresolved)
                break;

            best = new Image(output, approximation.Lost) { Limit = approximation.Limit };
            if (unresolved <= MaxUnresolved || approximation.IsExhausted)
                break;
            stepsLeft -= approximation.Steps;
        }

        return best!;
    }
}
