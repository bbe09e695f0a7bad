using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Lowering;

namespace Qplc.Verifier.Reading;

/// <param name="IsStrict">Holds the file to what every toolchain agrees on: no integer wraps, and no index is negative.</param>
/// <param name="Inputs">The text of each <c>input</c> variable's value.</param>
/// <param name="ReadFile">Opens an included file by its path, or gives null if there is none.</param>
internal sealed record ReadingOptions(bool IsStrict, IReadOnlyDictionary<string, string> Inputs, Func<string, SourceText?> ReadFile);

/// <summary>Reads the OpenQASM that docs/openqasm.md lists into flat code. Anything else is refused, never skipped.</summary>
internal static class QasmReader
{
    public static QasmProgram Read(SourceText source, ReadingOptions options) => new FileLowerer(options).Lower(source);
}
