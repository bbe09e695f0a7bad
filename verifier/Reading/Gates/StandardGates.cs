using System.Numerics;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>OpenQASM's built-in and library gates, written apart from QPL's table so that a mistake cannot cancel itself out.</summary>
internal static class StandardGates
{
    public static readonly Complex[] X = [0, 1, 1, 0];

    public static readonly Complex[] Swap = [1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1];

    /// <summary>A wait, which is no operation at all.</summary>
    public static readonly MatrixGate Delay = One(1, _ => [1, 0, 0, 1]);

    private static readonly Complex I = Complex.ImaginaryOne;

    public static IReadOnlyDictionary<string, MatrixGate> StdGates { get; } = BuildStdGates();

    /// <summary>The gates of the OpenQASM 2 paper, and those that Qiskit has added to the file since.</summary>
    public static IReadOnlyDictionary<string, MatrixGate> QeLib => field ??= BuildQeLib();

    /// <summary>Version 3 gives <c>U</c> a phase of θ/2 over the textbook matrix, which makes it periodic in 2π.</summary>
    public static Dictionary<string, MatrixGate> BuiltIn(bool isVersion2) =>
        isVersion2
            ? new() { ["U"] = StdGates["u3"], ["CX"] = StdGates["cx"] }
            : new()
            {
                ["U"] = One(3, a => Turned(a[0] / 2, Euler(a[0], a[1], a[2]))),
                ["gphase"] = new(1, 0, 0, a => [Turn(a[0])]),
            };

    private static Dictionary<string, MatrixGate> BuildStdGates()
    {
        var root = Math.Sqrt(0.5);
        Dictionary<string, MatrixGate> gates = new()
        {
            ["id"] = Fixed(1, 0, 0, 1),
            ["x"] = Fixed(X),
            ["y"] = Fixed(0, -I, I, 0),
            ["z"] = Fixed(1, 0, 0, -1),
            ["h"] = Fixed(root, root, root, -root),
            ["s"] = Fixed(1, 0, 0, I),
            ["sdg"] = Fixed(1, 0, 0, -I),
            ["t"] = Fixed(1, 0, 0, Turn(Math.PI / 4)),
            ["tdg"] = Fixed(1, 0, 0, Turn(-Math.PI / 4)),
            ["sx"] = Fixed((1 + I) / 2, (1 - I) / 2, (1 - I) / 2, (1 + I) / 2),
            ["p"] = One(1, a => [1, 0, 0, Turn(a[0])]),
            ["rx"] = One(1, a => [HalfCos(a[0]), -I * HalfSin(a[0]), -I * HalfSin(a[0]), HalfCos(a[0])]),
            ["ry"] = One(1, a => [HalfCos(a[0]), -HalfSin(a[0]), HalfSin(a[0]), HalfCos(a[0])]),
            ["rz"] = One(1, a => [Turn(-a[0] / 2), 0, 0, Turn(a[0] / 2)]),
            ["u2"] = One(2, a => Turned(-(a[0] + a[1]) / 2, Euler(Math.PI / 2, a[0], a[1]))),
            ["u3"] = One(3, a => Turned(-(a[1] + a[2]) / 2, Euler(a[0], a[1], a[2]))),
            ["cu"] = One(4, a => Turned(a[3], Euler(a[0], a[1], a[2]))).Controlled(),
            ["swap"] = new(0, 0, 2, _ => Swap),
        };
        gates["phase"] = gates["u1"] = gates["p"];
        foreach (var name in "x y z h p phase rx ry rz swap cx".Split(' '))
            gates["c" + name] = gates[name].Controlled();
        gates["CX"] = gates["cx"];
        return gates;
    }

    private static Dictionary<string, MatrixGate> BuildQeLib()
    {
        var u = One(3, a => Euler(a[0], a[1], a[2]));
        Dictionary<string, MatrixGate> gates = new(
            StdGates.Where(gate => gate.Key is not ("phase" or "cphase"))
        )
        {
            ["u"] = u,
            ["u0"] = One(1, _ => [1, 0, 0, 1]),
            ["sxdg"] = Fixed((1 - I) / 2, (1 + I) / 2, (1 + I) / 2, (1 - I) / 2),
            ["cu1"] = StdGates["cp"],
            ["cu3"] = u.Controlled(),
            ["csx"] = StdGates["sx"].Controlled(),
            ["c3x"] = StdGates["x"].Controlled(3),
            ["c4x"] = StdGates["x"].Controlled(4),
            ["c3sqrtx"] = StdGates["sx"].Controlled(3),
            ["rxx"] = new(1, 0, 2, a => Square(4, (row, column) => row == column ? HalfCos(a[0])
                    : row + column == 3 ? -I * HalfSin(a[0])
                    : 0)),
            ["rzz"] = new(1, 0, 2, a =>
                Square(4, (row, column) => row == column ? Turn(row is 0 or 3 ? -a[0] / 2 : a[0] / 2) : 0)
            ),

            // The Toffoli gates up to relative phases: Z or Y, and iZ or iY, on the target as the last control is 0 or 1.
            ["rccx"] = new(0, 1, 2, _ => [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, -I, 0, 0, I, 0]),
            ["rc3x"] = new(0, 2, 2, _ => [I, 0, 0, 0, 0, -I, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0]),
        };
        return gates;
    }

    private static MatrixGate One(int parameters, Func<double[], Complex[]> matrix) =>
        new(parameters, 0, 1, matrix);

    private static MatrixGate Fixed(params Complex[] matrix) => One(0, _ => matrix);

    private static Complex[] Square(int size, Func<int, int, Complex> entry) =>
        [.. Enumerable.Range(0, size * size).Select(index => entry(index / size, index % size))];

    private static double HalfCos(double angle) => Math.Cos(angle / 2);

    private static double HalfSin(double angle) => Math.Sin(angle / 2);

    private static Complex Turn(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static Complex[] Turned(double angle, Complex[] matrix) =>
        Array.ConvertAll(matrix, entry => entry * Turn(angle));

    /// <summary>The textbook matrix, whose first entry is real.</summary>
    private static Complex[] Euler(double theta, double phi, double lambda) =>
        [
            HalfCos(theta),
            -Turn(lambda) * HalfSin(theta),
            Turn(phi) * HalfSin(theta),
            Turn(phi + lambda) * HalfCos(theta),
        ];
}
