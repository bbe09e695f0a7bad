using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Denotation;

/// <summary>Puts a state on a program's result variables in the form that <c>run</c> reports.</summary>
internal static class ResultReport
{
    private const int TooLong = 2202;
    private const int MaxParts = 5_000_000;

    public static Report Of(CoreProgram program, Image image, bool measure)
    {
        if (image.State.Sum(part => part.Block.Variables.Sum(variable => variable.Value.Parts)) > MaxParts)
        {
            var message = $"the results have more than the limit of {MaxParts} constructors to print";
            throw DiagnosticException.Limit(TooLong, new(program.Source, 0, 0), message);
        }

        ImmutableArray<(string, string)> Values(Block block, Func<int, string> qubit)
        {
            SummandText printer = new(qubit);
            return
            [
                .. program.Results.Select(result =>
                    (result.Variable.Name, printer.Print(block[result.Variable], result.Type))
                ),
            ];
        }

        var outcomes = measure
            ? from part in image.State
            from reading in part.State.Readings()
            select new Outcome(
                Values(part.Block, qubit => reading.Bits[qubit] ? "tt" : "ff"),
                reading.Probability
            )
            : image.State.Select(part => new Outcome(
                Values(part.Block, qubit => $"q{qubit}"),
                part.State.Trace,
                StateOf(part.State)
            ));
        var likeliestFirst = outcomes.OrderByDescending(outcome => Math.Round(outcome.Probability, 12));
        return new(
            [.. likeliestFirst.ThenBy(outcome => outcome.Key, StringComparer.Ordinal)],
            image.Shortfall.Abort,
            image.Shortfall.Diverge,
            image.Shortfall.Unresolved
        );
    }

    private static QuantumState StateOf(Density density) =>
        QuantumState.OfProduct(density.Trace, density.Factors.Select(KetsOf));

    private static (IReadOnlyList<int>, IEnumerable<IReadOnlyDictionary<BigInteger, Complex>>) KetsOf(
        DensityFactor factor
    ) => (factor.Qubits, factor.Kets());
}
