using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Runtime.Denotation;

/// <summary>The part of a map that goes to one summand, as ρ ↦ Σ K ρ K†. The leftmost qubit is the most significant.</summary>
/// <param name="Value">The output summand.</param>
/// <param name="Qubits">How many qubits it has.</param>
/// <param name="Probability">How likely it is, from a maximally mixed input.</param>
/// <param name="Kraus">As few operators as there can be. None when they are too large to list.</param>
internal sealed record MapBlock(
    string Value,
    int Qubits,
    double Probability,
    ImmutableArray<Matrix<Complex>> Kraus
);

/// <summary>What a map does on one summand of its input.</summary>
internal sealed record MapColumn(
    string Value,
    int Qubits,
    ImmutableArray<MapBlock> Blocks,
    Shortfall Shortfall
);

/// <summary>The denotation of a procedure, tabulated on the input values up to a size.</summary>
internal sealed record ProcedureMap(
    string Name,
    QplType Input,
    QplType Output,
    ImmutableArray<MapColumn> Columns
)
{
    /// <summary>The most qubits of a block whose operators are listed, its input's and its output's together.</summary>
    public const int MaxQubits = 10;

    private const int TooManySummands = 2203;
    private const int MaxSummands = 4096;
    private const int MaxParts = 200_000;

    /// <summary>A type parameter stands for <c>qbit</c>, or for <c>bit</c> if it must be classical.</summary>
    public static ProcedureMap Of(CoreProgram program, Procedure procedure, int size, long maxSteps)
    {
        ImmutableArray<QplType> arguments =
        [
            .. procedure.TypeParameters.Select(each => each.MustBeClassical ? QplType.Bit : QplType.Qubit),
        ];
        var (input, output) = (
            procedure.Input.Type.Instantiate(arguments),
            procedure.Output.Type.Instantiate(arguments)
        );
        var summands = SummandsWithinLimit(input, size, procedure);
        Denoter denoter = new(program, maxSteps / Math.Max(1, summands.Count));
        Variable name = new("x");
        Call call = new(name, procedure.Name, arguments, name);

        // Half of a maximally entangled state goes through the map, which gives its Choi matrix.
        MapColumn Column(Summand value)
        {
            var image = denoter.Apply(call, [new(new([(name, value)]), Density.BellPairs(value.Qubits))]);
            var blocks = image
                .State.OrderByDescending(part => Math.Round(part.State.Trace, 12))
                .Select(part => new MapBlock(
                    Print(part.Block[name], output),
                    part.Block[name].Qubits,
                    part.State.Trace,
                    Kraus(part.State, value.Qubits)
                ));
            return new(Print(value, input), value.Qubits, [.. blocks], image.Shortfall);
        }

        return DensityTooLargeException.Locate(program, () =>
            new ProcedureMap(procedure.Name, input, output, [.. summands.Select(Column)])
        );
    }

    /// <summary>Σ |i⟩⟨j| ⊗ Φ(|i⟩⟨j|), for the map Φ with these Kraus operators.</summary>
    public static Matrix<Complex> Choi(IEnumerable<Matrix<Complex>> kraus) =>
        kraus
            .Select(each => Matrix<Complex>.Build.DenseOfColumnArrays(each.ToColumnMajorArray()))
            .Select(column => column.ConjugateTransposeAndMultiply(column))
            .Aggregate((sum, term) => sum + term);

    /// <summary>Tries each size in turn, so that a huge one is refused before its values are built.</summary>
    private static List<Summand> SummandsWithinLimit(QplType type, int size, Procedure procedure)
    {
        List<Summand> summands = [];
        for (var tried = 0; tried <= size; tried++)
        {
            var before = summands.Count;
            summands = [.. TypeMeaning.Summands(type, tried).Take(MaxSummands + 1)];
            if (summands.Count > MaxSummands || summands.Sum(summand => summand.Parts) > MaxParts)
            {
                var message =
                    $"the inputs of '{procedure.SourceName}' up to size {tried} pass the limit of "
                    + $"{MaxSummands} values or {MaxParts} constructors";
                throw DiagnosticException.Limit(
                    TooManySummands,
                    procedure.Span,
                    message,
                    tried > 0 ? $"use --bound {tried - 1}" : null
                );
            }

            if (tried > 0 && summands.Count == before)
                break;
        }

        return summands;
    }

    private static string Print(Summand value, QplType type) =>
        new SummandText(qubit => $"q{qubit}").Print(value, type);

    private static ImmutableArray<Matrix<Complex>> Kraus(Density choi, int inputs)
    {
        if (choi.Count > MaxQubits)
            return [];
        var (rows, columns) = (1 << (choi.Count - inputs), 1 << inputs);
        var matrix = DensityFactor
            .Product(choi.Factors)
            .InOrder([.. Enumerable.Range(0, choi.Count).Reverse()])
            .Times(choi.Trace * columns);
        Matrix<Complex> Operator(Dictionary<BigInteger, Complex> ket) =>
            Matrix<Complex>.Build.Dense(rows, columns, (row, column) =>
                ket.GetValueOrDefault((column * rows) + row)
            );
        return [.. matrix.Kets().Select(Operator)];
    }
}
