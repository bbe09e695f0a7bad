using Qplc.Language.Core;

namespace Qplc.Runtime.Diagnostics;

/// <summary>A <c>Real</c> input with no value is a parameter of a circuit, and cannot be run.</summary>
internal static class OpenInputs
{
    /// <summary>Throws at the first input that has no value, if there is one.</summary>
    public static void RequireClosed(this CoreProgram program)
    {
        if (program.OpenInputs.IsEmpty)
            return;

        var statements = ((Sequence)program.Main).Terms;
        throw RuntimeDiagnostics.OpenInput(statements.OfType<InputReal>().First());
    }
}
