using Qplc.Compiler.Options;
using Qplc.Compiler.Specialisation;

namespace Qplc.Compiler;

/// <summary>A candidate that a search has made, with the specialisation that it came from.</summary>
internal sealed record Attempt(SpecialisedProgram Specialised, Candidate Candidate)
{
    public int Qubits => Candidate.Placed.Width;

    public static Attempt Of(Pipeline pipeline, SpecialisedProgram specialised, PipelineOptions options) =>
        new(specialised, pipeline.Lower(specialised.Circuit, options));
}
