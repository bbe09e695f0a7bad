using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Denotation.Domains;
using Qplc.Runtime.Denotation.Matrices;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// Works out a <see cref="ProcedureMap"/> by the Choi–Jamiołkowski isomorphism. Half of a maximally
/// entangled state goes through the procedure, and what comes out is the map's Choi matrix. Each
/// ket of that matrix, cut into columns, is a Kraus operator.
/// </summary>
internal sealed class ProcedureMapBuilder
{
    private const int MaxInputs = 4096;
    private const int MaxInputNodes = 200_000;

    /// <summary>The variable that holds the argument, and afterwards the result.</summary>
    private static readonly Variable Operand = new("x");

    private readonly CoreProgram program;
    private readonly Procedure procedure;
    private readonly QplType inputType;
    private readonly QplType outputType;
    private readonly Call call;

    public ProcedureMapBuilder(CoreProgram program, Procedure procedure)
    {
        this.program = program;
        this.procedure = procedure;

        ImmutableArray<QplType> typeArguments = [.. procedure.TypeParameters.Select(SampleType)];
        inputType = procedure.Input.Type.Instantiate(typeArguments);
        outputType = procedure.Output.Type.Instantiate(typeArguments);
        call = new Call(Operand, procedure.Name, typeArguments, Operand);
    }

    /// <param name="maxSteps">The limit on work, which the inputs share equally.</param>
    public ProcedureMap Build(int maxSize, long maxSteps)
    {
        var inputs = ListInputs(maxSize);
        Denoter denoter = new(program, maxSteps / Math.Max(1, inputs.Count));

        List<MapColumn> columns = [];
        foreach (var input in inputs)
        {
            var done = (double)columns.Count / inputs.Count;
            WorkScope.Current.ReportProgress(new Activity("denoting", done));
            columns.Add(BuildColumn(denoter, input));
        }

        return new ProcedureMap(procedure.Name, inputType, outputType, [.. columns]);
    }

    /// <summary>The type that stands in for a type parameter.</summary>
    private static QplType SampleType(ParameterType parameter)
    {
        if (parameter.MustBeClassical)
            return QplType.Bit;
        return QplType.Qubit;
    }

    /// <summary>Tries each size in turn, so that a huge one is refused before it is listed.</summary>
    private List<Summand> ListInputs(int maxSize)
    {
        List<Summand> inputs = [];
        for (var size = 0; size <= maxSize; size++)
        {
            var previousCount = inputs.Count;
            inputs = [.. TypeMeaning.Summands(inputType, size).Take(MaxInputs + 1)];
            if (inputs.Count > MaxInputs || inputs.Sum(input => input.NodeCount) > MaxInputNodes)
                throw TooManyInputs(size);

            var isTypeExhausted = size > 0 && inputs.Count == previousCount;
            if (isTypeExhausted)
                break;
        }

        return inputs;
    }

    private DiagnosticException TooManyInputs(int size) =>
        RuntimeDiagnostics.TooManyInputs(
            procedure.Span,
            procedure.SourceName,
            size,
            MaxInputs,
            MaxInputNodes
        );

    private MapColumn BuildColumn(Denoter denoter, Summand input)
    {
        Component entangled = new(Block.OfOne(Operand, input), Density.BellPairs(input.QubitCount));
        var image = denoter.Apply(call, [entangled]);

        // Rounding the probabilities keeps outputs that are equally likely in a stable order.
        var blocks = image
            .State.OrderByDescending(output => Math.Round(output.State.Trace, 12))
            .Select(output => BuildBlock(input, output));
        return new MapColumn(Print(input, inputType), input.QubitCount, [.. blocks], image.Lost);
    }

    private MapBlock BuildBlock(Summand input, Component output)
    {
        var value = output.Block[Operand];
        var kraus = KrausOperators(output.State, input.QubitCount);
        return new MapBlock(Print(value, outputType), value.QubitCount, output.State.Trace, kraus);
    }

    private static string Print(Summand value, QplType type) =>
        new SummandText(qubit => $"q{qubit}").Print(value, type);

    /// <param name="choiState">The reference qubits of the input, and then the output's qubits.</param>
    private static ImmutableArray<Matrix<Complex>> KrausOperators(Density choiState, int inputQubits)
    {
        if (choiState.QubitCount > ProcedureMap.MaxQubits)
            return [];

        var rows = 1 << (choiState.QubitCount - inputQubits);
        var columns = 1 << inputQubits;
        Matrix<Complex> CutIntoColumns(Dictionary<BigInteger, Complex> ket)
        {
            Complex Entry(int row, int column) => ket.GetValueOrDefault((column * rows) + row);
            return Matrix<Complex>.Build.Dense(rows, columns, Entry);
        }

        // The Bell pairs were normalised, which divided the Choi matrix by the input's dimension.
        var choi = choiState.ToNormalisedMatrix().Scale(choiState.Trace * columns);
        return [.. Cholesky.Kets(choi).Select(CutIntoColumns)];
    }
}
