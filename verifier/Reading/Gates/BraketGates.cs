using System.Numerics;
using static Qplc.Verifier.Reading.Gates.DialectMatrices;
using static Qplc.Verifier.Reading.Gates.MatrixGate;
using static Qplc.Verifier.Reading.Gates.StandardGates;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>The gates that Amazon Braket builds in, and that its files use with no include.</summary>
internal static class BraketGates
{
    /// <summary>The third angle of <c>ms</c> may be left out, and then entangles fully.</summary>
    private static readonly MatrixGate FullMolmerSorensen = TwoAngles(targets: 2, (first, second) =>
        MolmerSorensen(first, second, Math.PI / 2)
    );

    private static readonly Dictionary<string, MatrixGate> ByName = Build();

    public static MatrixGate? Find(string name, int angleCount)
    {
        if (name == "ms" && angleCount == 2)
            return FullMolmerSorensen;
        return ByName.GetValueOrDefault(name);
    }

    private static Dictionary<string, MatrixGate> Build()
    {
        var gates = new Dictionary<string, MatrixGate>
        {
            ["i"] = StdGates["id"],
            ["si"] = StdGates["sdg"],
            ["ti"] = StdGates["tdg"],
            ["v"] = StdGates["sx"],
            ["vi"] = QeLib["sxdg"],
            ["cv"] = QeLib["csx"],
            ["cnot"] = StdGates["cx"],
            ["ccnot"] = StdGates["ccx"],
            ["phaseshift"] = StdGates["p"],
            ["cphaseshift"] = StdGates["cp"],
            ["cphaseshift00"] = Rotation(targets: 2, angle => PhaseOn(0b00, angle)),
            ["cphaseshift01"] = Rotation(targets: 2, angle => PhaseOn(0b01, angle)),
            ["cphaseshift10"] = Rotation(targets: 2, angle => PhaseOn(0b10, angle)),
            ["ecr"] = Fixed(Ecr, targets: 2),
            ["iswap"] = Fixed(ISwap, targets: 2),
            ["pswap"] = Rotation(targets: 2, PhasedSwap),
            ["xy"] = Rotation(targets: 2, Xy),
            ["xx"] = QeLib["rxx"],
            ["yy"] = Rotation(targets: 2, Ryy),
            ["zz"] = QeLib["rzz"],
            ["prx"] = TwoAngles(targets: 1, R),
            ["gpi"] = Rotation(targets: 1, Gpi),
            ["gpi2"] = Rotation(targets: 1, Gpi2),
            ["ms"] = ThreeAngles(targets: 2, MolmerSorensen),
        };
        foreach (var name in "x y z h s t rx ry rz cy cz swap cswap".Split(' '))
            gates[name] = StdGates[name];
        return gates;
    }

    private static Complex[] Xy(double angle) => XxPlusYy(-angle, 0);

    private static Complex[] Gpi2(double phi) => R(Math.PI / 2, phi);
}
