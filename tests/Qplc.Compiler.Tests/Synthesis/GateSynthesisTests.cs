using Qplc.Compiler.Circuits;
using Qplc.Compiler.Synthesis;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Tests.Synthesis;

public class GateSynthesisTests
{
    /// <summary>The documented most <c>cx</c>, with no control and with one, on 1 to 4 qubits.</summary>
    private static readonly int[][] CxBudgets =
    [
        [0, 3, 20, 100],
        [2, 10, 48, 216],
    ];

    private static readonly double[] Angles = [0, 0.3, -1, Math.PI, Math.Tau, -Math.Tau, 7, 1e9];

    private static readonly Formula Argument = new ParameterFormula(0);
    private static readonly Formula Zero = new ConstantFormula(0);

    /// <summary>The identity times its argument, which is unitary only at 1 and −1.</summary>
    private static readonly MatrixGate Scaling = new("G", 1, 1, [Argument, Zero, Zero, Argument]);

    private readonly Random random = new(4);
    private readonly RandomMatrices matrices;

    public GateSynthesisTests() => matrices = new RandomMatrices(random);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void BuiltinsKeepTheirMeaningUnderModifiers(int controls)
    {
        foreach (var kind in Enum.GetValues<BuiltinKind>())
        {
            foreach (var angle in Angles)
            {
                CheckBuiltin(kind, angle, controls, isInverse: false);
                CheckBuiltin(kind, angle, controls, isInverse: true);
            }
        }
    }

    [Fact]
    public void ManyControlsKeepTheMeaning()
    {
        CheckBuiltin(BuiltinKind.U, 0.7, controls: 9, isInverse: true);
        CheckMatrix(matrices.Haar(4), controls: 8);
    }

    [Fact]
    public void ManyControlsTakeQuadraticallyManyGates()
    {
        const int Controls = 50;
        var x = new BuiltinGate("X", 0, 1, BuiltinKind.X);
        var controls = Enumerable.Range(1, Controls).ToImmutableArray();
        var instance = new GateInstance(x, [], false, controls, [0]);
        Assert.InRange(Lower(instance).Length, 1, 6 * Controls * Controls);
    }

    [Theory]
    [InlineData("random")]
    [InlineData("permutation")]
    [InlineData("diagonal")]
    [InlineData("product")]
    [InlineData("repeated")]
    [InlineData("controlled")]
    [InlineData("fourier")]
    public void MatricesAreExactAndWithinBudget(string family)
    {
        for (var trial = 0; trial < 48; trial++)
        {
            var arity = trial % 4 + 1;
            var controls = trial / 4 % 3;
            var gates = CheckMatrix(matrices.OfFamily(family, 1 << arity), controls);
            if (controls >= CxBudgets.Length)
                continue;

            var budget = CxBudgets[controls][arity - 1];
            if (arity > 1 && family is ("diagonal" or "product"))
                budget--;
            Assert.InRange(gates.Sum(CxCost), 0, budget);
        }
    }

    [Fact]
    public void NearlyDegenerateMatricesAreExact()
    {
        for (var trial = 0; trial < 36; trial++)
        {
            var size = 4 << (trial % 3);
            var controls = trial % 2;
            var nudge = matrices.NearIdentity(size, distance: Math.Pow(10, -3 - trial / 3));
            CheckMatrix(nudge * matrices.OfFamily("permutation", size), controls);
            CheckMatrix(nudge, controls);
        }
    }

    [Fact]
    public void TheLargestArityWorks() =>
        CheckMatrix(matrices.Haar(1 << GateSynthesis.MaxArity), controls: 0);

    [Fact]
    public void ALargerArityIsALimit()
    {
        var arity = GateSynthesis.MaxArity + 1;
        var gate = new MatrixGate("Big", 0, arity, []);
        var targets = Enumerable.Range(0, arity).ToImmutableArray();
        var instance = new GateInstance(gate, [], false, [], targets);

        var failure = Assert.Throws<DiagnosticException>(() => Lower(instance));
        Assert.Equal(Severity.Limit, failure.Diagnostic.Severity);
    }

    [Fact]
    public void AMatrixIsWorkedOutAtItsArguments()
    {
        var sine = new UnaryFormula(UnaryOperator.Sin, Argument);
        var cosine = new UnaryFormula(UnaryOperator.Cos, Argument);
        var minusSine = new UnaryFormula(UnaryOperator.Negate, sine);
        var rotation = new MatrixGate("R", 1, 1, [cosine, minusSine, sine, cosine]);

        var expected = ReferenceGates.Builtin(BuiltinKind.Ry, [0.8]);
        Check(rotation, [0.4], expected, controls: 1, isInverse: true);
    }

    [Fact]
    public void ANearlyUnitaryMatrixStandsForTheNearestUnitary()
    {
        var minusIdentity = -Unitary.Build.DenseIdentity(2);
        Check(Scaling, [-1 - 1e-7], minusIdentity, controls: 1, isInverse: false);
    }

    [Fact]
    public void AMatrixThatIsNotUnitaryAtItsArgumentsIsRefused()
    {
        var instance = new GateInstance(Scaling, [2], false, [], [0]);
        Assert.Throws<DiagnosticException>(() => Lower(instance));
    }

    private static ImmutableArray<Apply> Lower(GateInstance instance) => new GateSynthesis().Lower(instance);

    private static int CxCost(Apply gate)
    {
        if (gate.Wires.Length == 1)
            return 0;
        if (gate.Gate == StandardGate.CCX)
            return 6;
        Assert.Equal(StandardGate.CX, gate.Gate);
        return 1;
    }

    private static ImmutableArray<double> ArgumentsFor(BuiltinKind kind, double angle) =>
        kind switch
        {
            BuiltinKind.U => [angle, 0.4, -2.2],
            BuiltinKind.Rx or BuiltinKind.Ry or BuiltinKind.Rz or BuiltinKind.P => [angle],
            _ => [],
        };

    private void CheckBuiltin(BuiltinKind kind, double angle, int controls, bool isInverse)
    {
        var arguments = ArgumentsFor(kind, angle);
        var matrix = ReferenceGates.Builtin(kind, arguments);
        var definition = new BuiltinGate(kind.ToString(), arguments.Length, int.Log2(matrix.RowCount), kind);
        foreach (var gate in Check(definition, arguments, matrix, controls, isInverse))
        {
            // The QDK would misread a controlled rotation by any other angle.
            if (gate.Gate is StandardGate.CRx or StandardGate.CRy or StandardGate.CRz)
                Assert.True(gate.Angles[0] is >= 0 and < Math.Tau);
        }
    }

    private ImmutableArray<Apply> CheckMatrix(Unitary matrix, int controls)
    {
        var entries = matrix.ToRowMajorArray().Select(entry => new ConstantFormula(entry));
        var definition = new MatrixGate("M", 0, int.Log2(matrix.RowCount), [.. entries]);
        return Check(definition, [], matrix, controls, isInverse: random.Next(2) == 0);
    }

    /// <summary>Lowers a gate on shuffled qubits, and asserts that the result acts as the matrix.</summary>
    private ImmutableArray<Apply> Check(
        GateDefinition definition,
        ImmutableArray<double> arguments,
        Unitary matrix,
        int controls,
        bool isInverse
    )
    {
        var qubits = matrices.Shuffle(controls + definition.Arity);
        var controlQubits = qubits[..controls];
        var targetQubits = qubits[controls..];
        var gates = Lower(new(definition, arguments, isInverse, [.. controlQubits], [.. targetQubits]));

        if (isInverse)
            matrix = matrix.ConjugateTranspose();
        ReferenceSimulator.AssertActsAs(matrix, controlQubits, targetQubits, gates, random);
        return gates;
    }
}
