using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Whether two sides mean the same. They have been lined up already: input wire i of one is input
/// wire i of the other, and results that go together have the same name. When a program is compared
/// with a file, the program is first.
/// </summary>
internal sealed record Question(Side First, Side Second)
{
    /// <summary>Below this, floating-point error alone would make equal sides differ.</summary>
    private const double MinTolerance = 1e-12;

    /// <summary>Whether every state of the input wires counts. Otherwise they start in |0⟩.</summary>
    public bool AsChannel { get; init; } = true;

    /// <summary>The trace distance that is allowed, on the worst input.</summary>
    public double Tolerance
    {
        get;
        init => field = Math.Max(value, MinTolerance);
    } = Verification.Tolerance;

    /// <summary>
    /// The runs of the first side that the second must deliver, if it is a file that may overflow on
    /// the rest. When this is null, an overflow is a result like any other.
    /// </summary>
    public CutOff? Promise { get; init; }

    /// <summary>Shows which runs are owed beyond the promise. Only a file from outside needs one.</summary>
    public ReferenceCompiler? Reference { get; init; }

    /// <summary>Asks for a sampled check in place of an exact one.</summary>
    public Sampling? Sampling { get; init; }

    /// <summary>If given, it is tried before the usual methods. That is how they are checked against each other.</summary>
    public IComparisonMethod? FirstMethod { get; init; }

    /// <summary>The number of wires whose every state counts.</summary>
    public int InputWires => AsChannel ? First.InputWireCount : 0;

    /// <summary>The verdict that one event proves, given its probability on each side.</summary>
    /// <param name="distance">The gap between the two. Other events may add to it.</param>
    public Verification DifferIn(string happening, double inFirst, double inSecond, double distance)
    {
        var probabilities = $"{inFirst:G9} in {First.Name} and {inSecond:G9} in {Second.Name}";
        var result = Verification.Differing(distance, $"{happening}, with probability {probabilities}");
        return result.WithNote("the distance is a lower bound") with { IsLowerBound = true };
    }
}
