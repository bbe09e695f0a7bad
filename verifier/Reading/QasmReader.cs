using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Lowering;

namespace Qplc.Verifier.Reading;

/// <summary>What a file is read with.</summary>
internal record ReadingOptions
{
    /// <summary>The text of each <c>input</c> variable's value.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; init; } =
        ImmutableDictionary<string, string>.Empty;

    /// <summary>Opens an included file by its path, or gives null if there is none. By default none can be opened.</summary>
    public Func<string, SourceText?> ReadFile { get; init; } = _ => null;

    /// <summary>The most operations that broadcasts and unrolled loops may add to those in the text.</summary>
    public long MaxSize { get; init; } = 2_000_000;
}

/// <summary>Reads the OpenQASM that docs/openqasm.md lists into flat code. Anything else is refused, never skipped.</summary>
internal static class QasmReader
{
    /// <summary>A strict file is held to what every toolchain agrees on: no integer wraps, and no index is negative.</summary>
    public static QasmProgram Read(SourceText source, ReadingOptions options, bool isStrict) =>
        new FileLowerer(options, isStrict).Lower(source);
}
