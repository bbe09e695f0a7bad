using System.Numerics;
using static Qplc.Verifier.Reading.Gates.MatrixGate;
using static Qplc.Verifier.Reading.Gates.StandardMatrices;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>The gates of OpenQASM's two standard libraries, by name.</summary>
internal static class StandardGates
{
    public const string StdGatesFile = "stdgates.inc";
    public const string QeLibFile = "qelib1.inc";

    private static readonly Lazy<Dictionary<string, MatrixGate>> LazyQeLib = new(BuildQeLib);

    public static IReadOnlyDictionary<string, MatrixGate> StdGates { get; } = BuildStdGates();

    /// <summary>The gates of the OpenQASM 2 paper, and those that Qiskit has added since.</summary>
    public static IReadOnlyDictionary<string, MatrixGate> QeLib => LazyQeLib.Value;

    public static Dictionary<string, Gate> AsLibrary(IReadOnlyDictionary<string, MatrixGate> gates) =>
        gates.ToDictionary(entry => entry.Key, Gate (entry) => entry.Value);

    private static Dictionary<string, MatrixGate> BuildStdGates()
    {
        var gates = new Dictionary<string, MatrixGate>
        {
            ["id"] = Fixed(Identity),
            ["x"] = Fixed(X),
            ["y"] = Fixed(Y),
            ["z"] = Fixed(Z),
            ["h"] = Fixed(H),
            ["s"] = Fixed(S),
            ["sdg"] = Fixed(Sdg),
            ["t"] = Fixed(Phase(Math.PI / 4)),
            ["tdg"] = Fixed(Phase(-Math.PI / 4)),
            ["sx"] = Fixed(Sx),
            ["swap"] = Fixed(Swap, targets: 2),
            ["p"] = Rotation(targets: 1, Phase),
            ["rx"] = Rotation(targets: 1, Rx),
            ["ry"] = Rotation(targets: 1, Ry),
            ["rz"] = Rotation(targets: 1, Rz),
            ["u2"] = TwoAngles(targets: 1, U2),
            ["u3"] = ThreeAngles(targets: 1, U3),
            ["cu"] = new(parameters: 4, controls: 1, targets: 1, TargetOfCu),
        };
        gates["u1"] = gates["p"];
        gates["phase"] = gates["p"];

        // 'cx' comes after 'x', which defines it, and gives 'ccx'.
        foreach (var name in "x y z h p phase rx ry rz swap cx".Split(' '))
            gates["c" + name] = gates[name].Controlled();
        gates["CX"] = gates["cx"];
        return gates;
    }

    private static Dictionary<string, MatrixGate> BuildQeLib()
    {
        var shared = StdGates.Where(gate => gate.Key is not ("phase" or "cphase"));
        return new Dictionary<string, MatrixGate>(shared)
        {
            ["u"] = ThreeAngles(targets: 1, Euler),
            ["u0"] = Rotation(targets: 1, _ => Identity),
            ["sxdg"] = Fixed(Sxdg),
            ["cu1"] = StdGates["cp"],
            ["cu3"] = ThreeAngles(targets: 1, Euler).Controlled(),
            ["csx"] = StdGates["sx"].Controlled(),
            ["c3x"] = StdGates["x"].Controlled(3),
            ["c4x"] = StdGates["x"].Controlled(4),
            ["c3sqrtx"] = StdGates["sx"].Controlled(3),
            ["rxx"] = Rotation(targets: 2, Rxx),
            ["rzz"] = Rotation(targets: 2, Rzz),
            ["rccx"] = Fixed(RelativePhaseCcx, targets: 2).Controlled(),
            ["rc3x"] = Fixed(RelativePhaseC3x, targets: 2).Controlled(2),
        };
    }

    private static Complex[] U2(double phi, double lambda) => U3(Math.PI / 2, phi, lambda);

    private static Complex[] TargetOfCu(double[] angles) =>
        PhasedEuler(angles[0], angles[1], angles[2], phase: angles[3]);
}
