using static Qplc.Verifier.Reading.Gates.DialectMatrices;
using static Qplc.Verifier.Reading.Gates.MatrixGate;
using static Qplc.Verifier.Reading.Gates.StandardGates;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>The libraries that pytket names in its files for Quantinuum's devices.</summary>
internal static class QuantinuumGates
{
    public const string LibraryFile = "hqslib1.inc";
    public const string DevelopmentLibraryFile = "hqslib1_dev.inc";

    private const int MaxGroupSize = 20;

    public static IReadOnlyDictionary<string, Gate> Library { get; } = BuildLibrary();

    /// <summary>Adds the instructions that only constrain the schedule.</summary>
    public static IReadOnlyDictionary<string, Gate> DevelopmentLibrary { get; } = BuildDevelopmentLibrary();

    private static Dictionary<string, Gate> BuildLibrary()
    {
        var gates = AsLibrary(QeLib);
        gates["Rz"] = StdGates["rz"];
        gates["U1q"] = TwoAngles(targets: 1, R);
        gates["ZZ"] = Fixed(StandardMatrices.Rzz(Math.PI / 2), targets: 2);
        gates["RZZ"] = QeLib["rzz"];
        gates["Rxxyyzz"] = ThreeAngles(targets: 2, Rxxyyzz);
        gates["cs"] = StdGates["s"].Controlled();
        gates["csdg"] = StdGates["sdg"].Controlled();

        // This library's definition gives the other square root of X than qelib1.inc's does.
        gates["c3sqrtx"] = QeLib["sxdg"].Controlled(3);
        return gates;
    }

    private static Dictionary<string, Gate> BuildDevelopmentLibrary()
    {
        var gates = BuildLibrary();
        gates["sleep"] = IdleGate.Delay;
        for (var size = 2; size <= MaxGroupSize; size++)
        {
            var barrier = new IdleGate(parameterCount: 0, size);
            gates[$"order{size}"] = barrier;
            gates[$"group{size}"] = barrier;
        }

        return gates;
    }
}
