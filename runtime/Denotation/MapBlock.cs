using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// The part of a <see cref="ProcedureMap"/> that goes from one input summand to one output
/// summand, as ρ ↦ Σ K ρ K†. The leftmost qubit is the most significant bit of an index.
/// </summary>
/// <param name="Value">The output summand, in source syntax.</param>
/// <param name="Qubits">How many qubits the output has.</param>
/// <param name="Probability">How likely this output is, from a maximally mixed input.</param>
/// <param name="Kraus">A minimal set of operators K. Empty when they are too large to list.</param>
internal sealed record MapBlock(
    string Value,
    int Qubits,
    double Probability,
    ImmutableArray<Matrix<Complex>> Kraus
);
