using static Qplc.Verifier.Reading.Gates.DialectMatrices;
using static Qplc.Verifier.Reading.Gates.MatrixGate;
using static Qplc.Verifier.Reading.Gates.StandardGates;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>
/// The gates that Qiskit's and Cirq's files use with no definition, or declare only as <c>opaque</c>.
/// </summary>
internal static class UndeclaredGates
{
    private static readonly Dictionary<string, MatrixGate> ByName = new(QeLib)
    {
        ["r"] = TwoAngles(targets: 1, R),
        ["cs"] = StdGates["s"].Controlled(),
        ["csdg"] = StdGates["sdg"].Controlled(),
        ["ccz"] = StdGates["z"].Controlled(2),
        ["c3sx"] = QeLib["c3sqrtx"],
        ["rcccx"] = QeLib["rc3x"],
        ["dcx"] = Fixed(DoubleCx, targets: 2),
        ["ecr"] = Fixed(Ecr, targets: 2),
        ["iswap"] = Fixed(ISwap, targets: 2),
        ["ryy"] = Rotation(targets: 2, Ryy),
        ["rzx"] = Rotation(targets: 2, Rzx),
        ["xx_plus_yy"] = TwoAngles(targets: 2, XxPlusYy),
        ["xx_minus_yy"] = TwoAngles(targets: 2, XxMinusYy),
    };

    /// <param name="qubitCount">Sets the number of controls of a gate that takes any number.</param>
    public static MatrixGate? Find(string name, int qubitCount)
    {
        var controls = Math.Max(1, qubitCount - 1);
        return name switch
        {
            "mcx" or "mcx_gray" => StdGates["x"].Controlled(controls),
            "mcphase" or "mcp" or "mcu1" => StdGates["p"].Controlled(controls),
            _ => ByName.GetValueOrDefault(name),
        };
    }
}
