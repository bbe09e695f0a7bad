using System.Collections;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

/// <summary>The warnings about a file. A place is warned of once, however often it runs.</summary>
internal sealed class ReadingWarnings : IReadOnlyCollection<Diagnostic>
{
    private readonly Dictionary<SourceSpan, Diagnostic> warningBySpan = [];

    public int Count => warningBySpan.Count;

    /// <summary>Set while code is tried on values that no run may have.</summary>
    public bool IsMuted { get; set; }

    public void Add(Diagnostic warning)
    {
        if (!IsMuted)
            warningBySpan.TryAdd(warning.Span, warning);
    }

    public IEnumerator<Diagnostic> GetEnumerator() => warningBySpan.Values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
