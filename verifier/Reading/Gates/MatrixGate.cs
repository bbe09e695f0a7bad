using System.Numerics;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>
/// A gate that is one matrix, whose operands are its controls and then its targets. It is
/// immutable, since all threads share the libraries.
/// </summary>
internal sealed class MatrixGate : Gate
{
    private readonly Func<double[], Complex[]> matrixOf;
    private readonly int[] controls;
    private readonly int[] targets;

    /// <summary>The steps of a gate with no parameters, which are the same at each use.</summary>
    private readonly GateStep[]? constantSteps;

    public MatrixGate(int parameters, int controls, int targets, Func<double[], Complex[]> matrixOf)
        : base(parameters, controls + targets)
    {
        this.matrixOf = matrixOf;
        this.controls = [.. Enumerable.Range(0, controls)];
        this.targets = [.. Enumerable.Range(controls, targets)];
        if (parameters == 0)
            constantSteps = BuildSteps([]);
    }

    public static MatrixGate Fixed(Complex[] matrix, int targets = 1) =>
        new(parameters: 0, controls: 0, targets, _ => matrix);

    public static MatrixGate Rotation(int targets, Func<double, Complex[]> matrixOf) =>
        new(parameters: 1, controls: 0, targets, angles => matrixOf(angles[0]));

    public static MatrixGate TwoAngles(int targets, Func<double, double, Complex[]> matrixOf) =>
        new(parameters: 2, controls: 0, targets, angles => matrixOf(angles[0], angles[1]));

    public static MatrixGate ThreeAngles(int targets, Func<double, double, double, Complex[]> matrixOf) =>
        new(parameters: 3, controls: 0, targets, angles => matrixOf(angles[0], angles[1], angles[2]));

    public MatrixGate Controlled(int addedControls = 1) =>
        new(ParameterCount, controls.Length + addedControls, targets.Length, matrixOf);

    public override GateStep[] Expand(double[] arguments) => constantSteps ?? BuildSteps(arguments);

    private GateStep[] BuildSteps(double[] arguments) =>
        [new GateStep(matrixOf(arguments), targets, controls, NegativeControls: [])];
}
