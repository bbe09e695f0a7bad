using Qplc.Compiler.Options;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

/// <summary>One way of compiling the program, taken as far as a legal circuit on qubits.</summary>
/// <param name="OverflowWarnings">One for each place where this circuit may overflow.</param>
/// <param name="Stages">The circuits on the way to it. None is kept if there is no observer.</param>
/// <param name="Optimised">The circuit as the allocator got it.</param>
internal sealed record Candidate(
    PlacedCircuit Placed,
    ImmutableArray<Diagnostic> OverflowWarnings,
    List<(Stage Stage, Circuit Circuit)> Stages,
    Circuit Optimised
);
