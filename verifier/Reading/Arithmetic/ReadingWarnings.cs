using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>The warnings about a file. A place is warned of once, however often it runs.</summary>
internal sealed class ReadingWarnings
{
    private readonly Dictionary<SourceSpan, Diagnostic> warningBySpan = [];

    /// <summary>A live view, which shows later warnings too.</summary>
    public IReadOnlyCollection<Diagnostic> All => warningBySpan.Values;

    public void Add(Diagnostic warning) => warningBySpan.TryAdd(warning.Span, warning);
}
