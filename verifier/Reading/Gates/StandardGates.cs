using System.Numerics;
using static Qplc.Verifier.Reading.Gates.StandardMatrices;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>OpenQASM's built-in gates, and those of its two standard libraries, by name.</summary>
internal static class StandardGates
{
    public const string StdGatesFile = "stdgates.inc";
    public const string QeLibFile = "qelib1.inc";

    /// <summary>Qiskit's <c>delay</c> for version 2. It is a wait, so it emits no code.</summary>
    public static readonly MatrixGate Delay = OneQubit(1, _ => Identity);

    private static readonly Lazy<Dictionary<string, MatrixGate>> LazyQeLib = new(BuildQeLib);

    public static IReadOnlyDictionary<string, MatrixGate> StdGates { get; } = BuildStdGates();

    /// <summary>The gates of the OpenQASM 2 paper, and those that Qiskit has added since.</summary>
    public static IReadOnlyDictionary<string, MatrixGate> QeLib => LazyQeLib.Value;

    /// <summary>The gates that need no include.</summary>
    public static Dictionary<string, MatrixGate> BuiltIn(bool isVersion2)
    {
        if (isVersion2)
            return new() { ["U"] = StdGates["u3"], ["CX"] = StdGates["cx"] };

        return new() { ["U"] = ThreeAngles(U), ["gphase"] = Rotation(targets: 0, GlobalPhase) };
    }

    /// <summary>The library that an include names, or null if it names some other file.</summary>
    public static IReadOnlyDictionary<string, MatrixGate>? FindLibrary(string fileName) =>
        fileName switch
        {
            StdGatesFile => StdGates,
            QeLibFile => QeLib,
            _ => null,
        };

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
            ["u2"] = OneQubit(2, U2),
            ["u3"] = ThreeAngles(U3),
            ["cu"] = OneQubit(4, TargetOfCu).Controlled(),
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
            ["u"] = ThreeAngles(Euler),
            ["u0"] = OneQubit(1, _ => Identity),
            ["sxdg"] = Fixed(Sxdg),
            ["cu1"] = StdGates["cp"],
            ["cu3"] = ThreeAngles(Euler).Controlled(),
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

    private static Complex[] U2(double[] angles)
    {
        return U3(Math.PI / 2, angles[0], angles[1]);
    }

    private static Complex[] TargetOfCu(double[] angles) =>
        PhasedEuler(angles[0], angles[1], angles[2], phase: angles[3]);

    private static MatrixGate Fixed(Complex[] matrix, int targets = 1) =>
        new(parameters: 0, controls: 0, targets, _ => matrix);

    private static MatrixGate Rotation(int targets, Func<double, Complex[]> matrixOf) =>
        new(parameters: 1, controls: 0, targets, angles => matrixOf(angles[0]));

    private static MatrixGate ThreeAngles(Func<double, double, double, Complex[]> matrixOf) =>
        OneQubit(3, angles => matrixOf(angles[0], angles[1], angles[2]));

    private static MatrixGate OneQubit(int parameters, Func<double[], Complex[]> matrixOf) =>
        new(parameters, controls: 0, targets: 1, matrixOf);
}
