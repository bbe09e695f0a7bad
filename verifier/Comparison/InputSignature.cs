using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// The name and the width of each quantum input, in order. Two channels can be compared only if
/// these agree.
/// </summary>
internal static class InputSignature
{
    public static IEnumerable<(string Name, int Wires)> Of(CoreProgram program) =>
        from input in program.Inputs
        where !input.Wires.IsEmpty
        select (input.Name, input.Wires.Length);

    public static IEnumerable<(string Name, int Wires)> Of(ProgramLayout layout) =>
        layout.Inputs.Select(input => (input.Name, input.Wires.Length));
}
