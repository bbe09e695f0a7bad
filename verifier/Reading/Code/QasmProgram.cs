using Qplc.Verifier.Diagnostics;

namespace Qplc.Verifier.Reading.Code;

/// <summary>A file that has been read, checked and lowered.</summary>
/// <param name="Main">The code of its top level.</param>
/// <param name="Globals">The variables and registers of its top level, in order.</param>
/// <param name="Warnings">Running the code may add to them.</param>
/// <param name="MayBeBraket">Whether it is in version 3 and includes no library, as Braket requires.</param>
internal sealed record QasmProgram(
    Routine Main,
    ImmutableArray<Variable> Globals,
    ReadingWarnings Warnings,
    bool MayBeBraket
);
