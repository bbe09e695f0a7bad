using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Results;

/// <summary>What all the runs of one path give.</summary>
/// <param name="Features">From left to right. One that is missing is false.</param>
/// <param name="Qubits">The labels of the result's qubits, from left to right.</param>
internal sealed record SymbolicResult(
    RunEnding Ending,
    OrderedDictionary<Feature, Bit> Features,
    IReadOnlyList<int> Qubits,
    IResultNotation Notation
)
{
    /// <summary>A run that ends with no result.</summary>
    public static SymbolicResult Of(RunEnding ending)
    {
        var name = ending switch
        {
            RunEnding.Abort => "aborted",
            RunEnding.Overflow => "an overflow",
            RunEnding.Invalid => "invalid",
            _ => throw new ArgumentOutOfRangeException(nameof(ending)),
        };
        Feature feature = new("the run", FeatureKind.Constructor, name);
        return new(ending, new() { [feature] = Bit.True }, [], new QplNotation([]));
    }
}
