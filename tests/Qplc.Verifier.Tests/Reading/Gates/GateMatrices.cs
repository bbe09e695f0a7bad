using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Qplc.Verifier.Reading;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;

namespace Qplc.Verifier.Tests.Reading.Gates;

/// <summary>The matrix of some statements on the qubits a to e, global phase included.</summary>
internal static class GateMatrices
{
    public const string Libraries = "include \"stdgates.inc\"; include \"qelib1.inc\"; ";

    public static Matrix<Complex> Of(string body, string preamble = Libraries)
    {
        bool IsUsed(char name) => body.Contains($" {name},") || body.Contains($" {name};");
        var qubits = "abcde".Where(IsUsed).ToList();
        var text = $$"""
            {{preamble}}
            gate tested {{string.Join(", ", qubits)}} { {{body}} }
            tested {{string.Join(", ", qubits.Select((_, i) => $"${i}"))}};
            """;
        var program = QasmReader.Read(new("test.qasm", text), Qasm.Options, isStrict: false);
        var gate = Assert.IsType<ApplyGate>(Assert.Single(program.Main.Code)).Use.Gate;
        return StepMatrices.Product(gate.Expand([]), qubits.Count);
    }

    public static void AssertEqual(Matrix<Complex> expected, Matrix<Complex> actual) =>
        Assert.InRange((expected - actual).FrobeniusNorm(), 0, 1e-10);
}
