using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>
/// Collects warnings about integer divisions in angles, such as <c>rx(1 / 2)</c>, which is
/// <c>rx(0)</c>. A division is warned of once, however often it runs.
/// </summary>
internal sealed class TruncationWarnings
{
    private readonly Dictionary<SourceSpan, Diagnostic> warningBySpan = [];

    /// <summary>A live view, which shows later warnings too.</summary>
    public IReadOnlyCollection<Diagnostic> All => warningBySpan.Values;

    public void Add(SourceSpan span, BigInteger dividend, BigInteger divisor)
    {
        if (!warningBySpan.ContainsKey(span))
            warningBySpan[span] = QasmErrors.TruncatedDivision(span, dividend, divisor);
    }
}
