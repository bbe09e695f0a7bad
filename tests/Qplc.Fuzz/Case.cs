using Qplc.Fuzz.Generation;

namespace Qplc.Fuzz;

/// <summary>One trial of one generated program, and how it ended.</summary>
internal sealed record Case(long Seed, GeneratedProgram Program, Trial Trial, Finding Finding)
{
    /// <summary>The smallest program found on which the trial gives the same kind of finding.</summary>
    public Case Shrink()
    {
        var smallest = Program.Shrink(smaller => Trial.Run(smaller).Kind == Finding.Kind);
        return this with { Program = smallest, Finding = Trial.Run(smallest) };
    }
}
