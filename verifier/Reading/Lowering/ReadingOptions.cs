using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>What reading a file needs besides its text.</summary>
internal record ReadingOptions
{
    /// <summary>The text of each <c>input</c> variable's value.</summary>
    public IReadOnlyDictionary<string, string> Inputs { get; init; } =
        ImmutableDictionary<string, string>.Empty;

    /// <summary>
    /// Opens an included file by its path, or returns null if there is none. By default no file can
    /// be opened.
    /// </summary>
    public Func<string, SourceText?> ReadFile { get; init; } = _ => null;

    /// <summary>Whether barriers and delays are kept, which matters only if waiting qubits decay.</summary>
    public virtual bool KeepsTiming => false;

    /// <summary>The most operations that broadcasts and unrolled loops may add to the text.</summary>
    public long MaxSize { get; init; } = 2_000_000;
}
