using System.Numerics;

namespace Qplc.Verifier.Reading;

/// <summary>A matrix, row by row, on <paramref name="Targets"/> qubits that follow <paramref name="Controls"/> controls.</summary>
internal sealed record StandardGate(int Parameters, int Controls, int Targets, Func<double[], Complex[]> Matrix);

/// <summary>
/// The gates of OpenQASM's <c>stdgates.inc</c>, written apart from QPL's table so that a mistake cannot cancel itself out.
/// A gate's global phase is kept only where the library itself controls it.
/// </summary>
internal static class StandardGates
{
    public static readonly Dictionary<string, StandardGate> ByName = Build();

    private static Dictionary<string, StandardGate> Build()
    {
        const double Pi = Math.PI;
        Dictionary<string, StandardGate> gates = new()
        {
            ["id"] = One(0, _ => U(0, 0, 0)),
            ["x"] = One(0, _ => [0, 1, 1, 0]),
            ["y"] = One(0, _ => U(Pi, Pi / 2, Pi / 2)),
            ["z"] = One(0, _ => U(0, 0, Pi)),
            ["h"] = One(0, _ => U(Pi / 2, 0, Pi)),
            ["s"] = One(0, _ => U(0, 0, Pi / 2)),
            ["sdg"] = One(0, _ => U(0, 0, -Pi / 2)),
            ["t"] = One(0, _ => U(0, 0, Pi / 4)),
            ["tdg"] = One(0, _ => U(0, 0, -Pi / 4)),
            ["sx"] = One(0, _ => U(Pi / 2, -Pi / 2, Pi / 2)),
            ["p"] = One(1, a => U(0, 0, a[0])),
            ["rx"] = One(1, a => U(a[0], -Pi / 2, Pi / 2)),
            ["ry"] = One(1, a => U(a[0], 0, 0)),
            ["rz"] = One(1, a => [Turn(-a[0] / 2), 0, 0, Turn(a[0] / 2)]),
            ["u3"] = One(3, a => U(a[0], a[1], a[2])),
            ["swap"] = new(0, 0, 2, _ => [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1]),
        };
        foreach (var name in "x y z h p rx ry rz swap cx".Split(' '))
            gates["c" + name] = gates[name] with { Controls = gates[name].Controls + 1 };
        return gates;
    }

    private static StandardGate One(int parameters, Func<double[], Complex[]> matrix) => new(parameters, 0, 1, matrix);

    private static Complex Turn(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static Complex[] U(double theta, double phi, double lambda) =>
        [
            Math.Cos(theta / 2),
            -Turn(lambda) * Math.Sin(theta / 2),
            Turn(phi) * Math.Sin(theta / 2),
            Turn(phi + lambda) * Math.Cos(theta / 2),
        ];
}
