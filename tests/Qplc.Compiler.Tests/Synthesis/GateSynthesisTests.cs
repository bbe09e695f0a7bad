using Qplc.Compiler.Circuits;
using Qplc.Compiler.Synthesis;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using static Qplc.Compiler.Tests.Synthesis.ReferenceGates;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Tests.Synthesis;

public class GateSynthesisTests
{
    private static readonly int[][] Budgets =
    [
        [0, 3, 20, 100],
        [2, 10, 48, 216],
    ];

    private readonly Random random = new(4);

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void BuiltinsKeepTheirMeaningUnderModifiers(int controls)
    {
        foreach (var kind in Enum.GetValues<BuiltinKind>())
        {
            foreach (var angle in (double[])[0, 0.3, -1, Math.PI, Math.Tau, -Math.Tau, 7, 1e9])
            {
                CheckBuiltin(kind, angle, controls, isInverse: false);
                CheckBuiltin(kind, angle, controls, isInverse: true);
            }
        }
    }

    [Fact]
    public void ManyControlsAreRightAndQuadratic()
    {
        CheckBuiltin(BuiltinKind.U, 0.7, 9, isInverse: true);
        CheckMatrix(Haar(4), 8);
        var x = new BuiltinGate("X", 0, 1, BuiltinKind.X);
        Assert.InRange(
            new GateSynthesis().Lower(new(x, [], false, [.. Enumerable.Range(1, 50)], [0])).Length,
            1,
            6 * 50 * 50
        );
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
        for (var round = 0; round < 48; round++)
        {
            var (arity, controls) = (round % 4 + 1, round / 4 % 3);
            var cost = CheckMatrix(Sample(family, 1 << arity), controls);
            if (controls < 2)
            {
                var isCheaper = arity > 1 && family is ("diagonal" or "product");
                Assert.InRange(cost, 0, Budgets[controls][arity - 1] - (isCheaper ? 1 : 0));
            }
        }
    }

    [Fact]
    public void NearlyDegenerateMatricesAreExact()
    {
        for (var round = 0; round < 36; round++)
        {
            var (size, scale) = (4 << round % 3, Math.Pow(10, -3 - round / 3));
            var basis = Haar(size);
            var nudge =
                basis * Diagonal(size, () => scale * random.NextDouble()) * basis.ConjugateTranspose();
            CheckMatrix(nudge * Sample("permutation", size), round % 2);
            CheckMatrix(nudge, round % 2);
        }
    }

    [Fact]
    public void TheLargestArityWorksAndTheNextIsALimit()
    {
        CheckMatrix(Haar(1 << GateSynthesis.MaxArity), 0);
        var arity = GateSynthesis.MaxArity + 1;
        var instance = new GateInstance(
            new MatrixGate("Big", 0, arity, []),
            [],
            false,
            [],
            [.. Enumerable.Range(0, arity)]
        );
        Assert.Equal(
            Severity.Limit,
            Assert.Throws<DiagnosticException>(() => new GateSynthesis().Lower(instance)).Diagnostic.Severity
        );
    }

    [Fact]
    public void AMatrixIsWorkedOutAtItsArguments()
    {
        Formula zero = new ConstantFormula(0),
            angle = new ParameterFormula(0);
        var sine = new UnaryFormula(UnaryOperator.Sin, angle);
        var cosine = new UnaryFormula(UnaryOperator.Cos, angle);
        var rotation = new MatrixGate(
            "R",
            1,
            1,
            [cosine, new UnaryFormula(UnaryOperator.Negate, sine), sine, cosine]
        );
        Check(rotation, [0.4], Builtin(BuiltinKind.Ry, [0.8]), 1, isInverse: true);

        var scaling = new MatrixGate("G", 1, 1, [angle, zero, zero, angle]);
        Check(scaling, [-1 - 1e-7], -Unitary.Build.DenseIdentity(2), 1, isInverse: false);
        Assert.Throws<DiagnosticException>(() =>
            new GateSynthesis().Lower(new(scaling, [2], false, [], [0]))
        );
    }

    private void CheckBuiltin(BuiltinKind kind, double angle, int controls, bool isInverse)
    {
        var count =
            kind == BuiltinKind.U ? 3
            : kind is >= BuiltinKind.Rx and <= BuiltinKind.P ? 1
            : 0;
        var angles = ImmutableArray.Create(angle, 0.4, -2.2)[..count];
        var matrix = Builtin(kind, angles);
        var gates = Check(
            new BuiltinGate(kind.ToString(), count, int.Log2(matrix.RowCount), kind),
            angles,
            matrix,
            controls,
            isInverse
        );
        var rotations = gates.Where(gate =>
            gate.Gate is StandardGate.CRx or StandardGate.CRy or StandardGate.CRz
        );
        Assert.All(rotations, gate => Assert.True(gate.Angles[0] is >= 0 and < Math.Tau));
    }

    private int CheckMatrix(Unitary matrix, int controls)
    {
        var entries = matrix.ToRowMajorArray().Select(entry => new ConstantFormula(entry));
        var gates = Check(
            new MatrixGate("M", 0, int.Log2(matrix.RowCount), [.. entries]),
            [],
            matrix,
            controls,
            random.Next(2) == 0
        );
        return gates.Sum(gate =>
            gate.Gate switch
            {
                StandardGate.CX => 1,
                StandardGate.CCX => 6,
                _ => gate.Wires.Length == 1 ? 0 : 1000,
            }
        );
    }

    private ImmutableArray<Apply> Check(
        GateDefinition gate,
        ImmutableArray<double> angles,
        Unitary matrix,
        int controls,
        bool isInverse
    )
    {
        var qubits = Shuffled(controls + gate.Arity);
        var gates = new GateSynthesis().Lower(
            new(gate, angles, isInverse, [.. qubits[..controls]], [.. qubits[controls..]])
        );
        AssertActsAs(
            isInverse ? matrix.ConjugateTranspose() : matrix,
            qubits[..controls],
            qubits[controls..],
            gates,
            random
        );
        return gates;
    }

    private Unitary Sample(string family, int size)
    {
        var basis = Haar(size);
        return family switch
        {
            "permutation" => Permutation(Shuffled(size)),
            "diagonal" => Diagonal(size, () => 7 * random.NextDouble()),
            "product" => Haar(2).KroneckerProduct(Haar(size / 2)),
            "repeated" => basis
                * Diagonal(size, () => random.Next(3) * Math.PI / 2)
                * basis.ConjugateTranspose(),
            "controlled" => Haar(size / 2).DiagonalStack(Unitary.Build.DenseIdentity(size / 2)),
            "fourier" => Unitary.Build.Dense(size, size, (row, column) =>
                Cis(Math.Tau * row * column / size) / Math.Sqrt(size)
            ),
            _ => basis,
        };
    }

    private static Unitary Diagonal(int size, Func<double> phase) =>
        Unitary.Build.DenseDiagonal(size, size, _ => Cis(phase()));

    private Unitary Haar(int size) =>
        Unitary
            .Build.Dense(size, size, (_, _) =>
                Cis(Math.Tau * random.NextDouble()) * Math.Sqrt(-Math.Log(random.NextDouble()))
            )
            .QR()
            .Q;

    private int[] Shuffled(int count)
    {
        var items = Enumerable.Range(0, count).ToArray();
        random.Shuffle(items);
        return items;
    }
}
