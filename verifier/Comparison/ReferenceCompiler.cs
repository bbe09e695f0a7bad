using Qplc.Language.Text;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Compiles the source of a check at a bound, for the same kind of target as the checked file.
/// Returns null if it cannot. What it returns is never trusted: it is verified before it counts.
/// </summary>
internal delegate SourceText? ReferenceCompiler(int bound, bool isUnrolled);
