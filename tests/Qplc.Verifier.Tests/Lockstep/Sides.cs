using System.Globalization;
using Qplc.Language;
using Qplc.Verifier.Comparison;

namespace Qplc.Verifier.Tests.Lockstep;

/// <summary>Makes questions for the lockstep method, which here takes small ones too.</summary>
internal static class Sides
{
    /// <summary>Multiplies the number of random cases, for a long run by hand.</summary>
    public static int Scale { get; } =
        int.Parse(
            Environment.GetEnvironmentVariable("QPLC_LOCKSTEP_SCALE") ?? "1",
            CultureInfo.InvariantCulture
        );

    public static LockstepMethod Lockstep { get; } = new() { DeclinesSmall = false };

    public static Question OfFiles(string first, string second) =>
        new(File("first", first), File("second", second)) { AsChannel = false };

    public static Question OfPrograms(string first, string second) =>
        new(Program("first", first), Program("second", second));

    private static FileSide File(string name, string text) =>
        new(name, new($"{name}.qasm", text), Qasm.Options);

    private static ProgramSide Program(string name, string text) =>
        new(name, Frontend.Elaborate(new($"{name}.qpl", text)), new());
}
