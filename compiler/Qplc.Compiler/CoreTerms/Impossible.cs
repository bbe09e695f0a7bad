using Qplc.Language.Core;

namespace Qplc.Compiler.CoreTerms;

/// <summary>
/// An arm of a <c>case</c> that no run takes. Only the compiler's rewrites make it.
/// </summary>
internal sealed record Impossible : Term;
