using System.Numerics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>
/// A matrix, row by row, whose first target is the most significant. It acts where the controls are 1 and the negative controls
/// are 0. With no target it is a phase. Qubits are positions among the operands of the gate that the step belongs to.
/// </summary>
internal sealed record GateStep(Complex[] Matrix, int[] Targets, int[] Controls, int[] NegativeControls)
{
    public IEnumerable<int> Qubits => Controls.Concat(NegativeControls).Concat(Targets);

    /// <summary>The same step, with each qubit replaced by its entry in a list.</summary>
    public GateStep On(int[] qubits) =>
        new(Matrix, Pick(qubits, Targets), Pick(qubits, Controls), Pick(qubits, NegativeControls));

    private static int[] Pick(int[] qubits, int[] positions)
    {
        int[] picked = positions.Length == 0 ? [] : new int[positions.Length];
        for (var i = 0; i < picked.Length; i++)
            picked[i] = qubits[positions[i]];
        return picked;
    }
}

/// <summary>A named gate. Its steps keep its global phase, which a control makes observable.</summary>
internal abstract class Gate(int parameters, int qubits)
{
    public const int MaxSteps = 2_000_000;

    public int Parameters => parameters;

    public int Qubits => qubits;

    public static Exception TooManySteps(SourceSpan span) =>
        QasmErrors.TooLarge(span, $"this gate expands past the limit of {MaxSteps} steps");

    public abstract GateStep[] Expand(double[] arguments);
}

/// <summary>A matrix on the qubits that follow some controls.</summary>
internal sealed class MatrixGate(int parameters, int controls, int targets, Func<double[], Complex[]> matrix)
    : Gate(parameters, controls + targets)
{
    private readonly GateStep shape = new(
        [],
        [.. Enumerable.Range(controls, targets)],
        [.. Enumerable.Range(0, controls)],
        []
    );
    private GateStep[]? constant;

    public MatrixGate Controlled(int more = 1) => new(Parameters, controls + more, targets, matrix);

    public override GateStep[] Expand(double[] arguments) =>
        Parameters == 0 ? constant ??= Steps(arguments) : Steps(arguments);

    private GateStep[] Steps(double[] arguments) => [shape with { Matrix = matrix(arguments) }];
}
