using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;

namespace Qplc.Language.Tests.Gates;

/// <summary>Takes gates from source text through formulas and expansion to their matrices.</summary>
public class GateTests
{
    private const string Hadamard = "[[1/sqrt(2), 1/sqrt(2)], [1/sqrt(2), -1/sqrt(2)]]";

    [Theory]
    [InlineData("1 - 2 - 3", -4)]
    [InlineData("8 / 4 / 2", 1)]
    [InlineData("2 ^ 3 ^ 2", 512)]
    [InlineData("-2 ^ 2 + 2 ^ -1 * 3", -2.5)]
    [InlineData("(-2) ^ 3", -8)]
    [InlineData("4 * arctan(1)", Math.PI)]
    [InlineData("exp(sqrt(-1) * pi)", -1)]
    [InlineData("ln(-1) / sqrt(-1)", Math.PI)]
    [InlineData("sin(pi / 6) + cos(0) + tan(pi / 4)", 2.5)]
    [InlineData("arcsin(1) + arccos(0)", Math.PI)]
    [InlineData("pi / 2 ^ n", Math.PI / 8)]
    public void EvaluatesAnAngle(string angle, double expected)
    {
        var instance = Assert.Single(Expand($"a *= P({angle})"));
        Assert.Equal(expected, instance.Arguments[0], precision: 12);
    }

    [Theory]
    [InlineData("a *= P(sqrt(-1))", 301)]
    [InlineData("a *= P(1 / (n - 3))", 301)]
    [InlineData("gate G = [[1, 0], [0, 1.001]]; a *= G", 302)]
    [InlineData("gate G(t) = [[1, 0], [0, t]]; a *= G(2)", 302)]
    public void RefusesAGateThatIsNotUnitary(string text, int code)
    {
        var refusal = Assert.Throws<DiagnosticException>(() => MatrixOf(text));
        Assert.Equal(code, refusal.Diagnostic.Code);
    }

    [Theory]
    [InlineData("X", "[[0, 1], [1, 0]]")]
    [InlineData("Y", "[[0, -i], [i, 0]]")]
    [InlineData("Z", "[[1, 0], [0, -1]]")]
    [InlineData("H", Hadamard)]
    [InlineData("U(pi / 2, 0, pi)", Hadamard)]
    [InlineData("U(pi, 1, 2)", "[[0, -exp(2 * i)], [exp(i), 0]]")]
    [InlineData("inv S", "[[1, 0], [0, -i]]")]
    [InlineData("T", "[[1, 0], [0, sqrt(i)]]")]
    [InlineData("SX", "[[(1 + i) / 2, (1 - i) / 2], [(1 - i) / 2, (1 + i) / 2]]")]
    [InlineData("P(1)", "[[1, 0], [0, exp(i)]]")]
    [InlineData("Rx(2)", "[[cos(1), -i * sin(1)], [-i * sin(1), cos(1)]]")]
    [InlineData("Ry(2)", "[[cos(1), -sin(1)], [sin(1), cos(1)]]")]
    [InlineData("Rz(2)", "[[exp(-i), 0], [0, exp(i)]]")]
    public void ABuiltinGateHasItsTextbookMatrix(string gate, string matrix) =>
        AssertClose(MatrixOf($"gate G = {matrix}; a *= G"), MatrixOf($"a *= {gate}"));

    [Theory]
    [InlineData("a, b *= CNOT", new[] { 0, 1, 3, 2 })]
    [InlineData("a, b *= SWAP", new[] { 0, 2, 1, 3 })]
    [InlineData("a, b, c *= Toffoli", new[] { 0, 1, 2, 3, 4, 5, 7, 6 })]
    [InlineData("a, b, c *= CSWAP", new[] { 0, 1, 2, 3, 4, 6, 5, 7 })]
    public void TheFirstQubitIsTheMostSignificant(string statement, int[] images)
    {
        var permutation = Matrix<Complex>.Build.Dense(images.Length, images.Length);
        foreach (var (state, image) in images.Index())
            permutation[image, state] = 1;
        AssertClose(permutation, MatrixOf(statement));
    }

    [Fact]
    public void ARoundedMatrixMeansTheNearestUnitary()
    {
        const string Rounded = "gate G = [[0.7071068, 0.7071068], [0.7071068, -0.7071068]]; a *= G";
        AssertClose(MatrixOf("a *= H"), MatrixOf(Rounded));
    }

    [Theory]
    [InlineData("a, b *= G(1)", "P(2) [] 1", "inv S [1] 0")]
    [InlineData("a, b *= inv G(1)", "S [1] 0", "inv P(2) [] 1")]
    [InlineData("a, b, c *= inv ctrl inv G(n)", "P(6) [0] 2", "inv S [0,2] 1")]
    public void ModifiersPassDownToTheStepsOfACompositeGate(string statement, params string[] expected)
    {
        const string Declaration = "gate G(t) x, y { y *= P(2 * t); y, x *= ctrl inv S }";
        Assert.Equal(expected, Expand(Declaration + statement).Select(Describe));
    }

    /// <summary>The name, the controls in brackets, and the target.</summary>
    private static string Describe(GateInstance instance)
    {
        var name = instance.Definition.Name;
        if (instance.IsInverse)
            name = $"inv {name}";
        if (instance.Arguments is [var angle])
            name += $"({angle})";
        return $"{name} [{string.Join(',', instance.Controls)}] {instance.Targets.Single()}";
    }

    /// <summary>Expands the one gate statement of a text, in which a, b and c are qubits and n is 3.</summary>
    private static List<GateInstance> Expand(string text)
    {
        var program = Frontend.Elaborate(new("test.qpl", $"new qbit a, b, c; n = 3; {text}"));
        var unitary = ((Sequence)program.Main).Terms.OfType<Unitary>().Single();
        return [.. GateExpansion.Expand(unitary.Gate, _ => 3, unitary.Span)];
    }

    private static Matrix<Complex> MatrixOf(string text) => GateMatrices.Of(Expand(text).Single(), default);

    private static void AssertClose(Matrix<Complex> expected, Matrix<Complex> actual) =>
        Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-13);
}
