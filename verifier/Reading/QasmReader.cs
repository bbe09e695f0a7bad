using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Lowering;
using Qplc.Verifier.Reading.Parsing;

namespace Qplc.Verifier.Reading;

/// <summary>
/// Parses and checks an OpenQASM file, and lowers it to flat code. It takes what docs/openqasm.md
/// lists. Anything else is refused, never skipped.
/// </summary>
internal static class QasmReader
{
    /// <param name="isStrict">
    /// Holds the file to what every toolchain agrees on: no integer wraps, no index is negative,
    /// and no global name hides a gate or a constant.
    /// </param>
    public static QasmProgram Read(SourceText source, ReadingOptions options, bool isStrict)
    {
        var lexemes = new LexemeStream(source, isVersion2: false);
        var file = new FileContext(options, isStrict, lexemes.IsVersion2);
        return new FileLowerer(file).Lower(lexemes);
    }
}
