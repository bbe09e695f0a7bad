using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Starts an iteration of a <c>for</c>, by working its counter out from the iterations that are
/// left. The loop then carries only one number, whose range is exact.
/// </summary>
/// <param name="Remaining">Holds how many iterations follow this one.</param>
/// <param name="Count">How many there are in all.</param>
/// <param name="Range">Holds every value of the counter.</param>
internal sealed record BindCounter(
    CountedLoop Loop,
    Variable Remaining,
    PartialNat From,
    PartialNat Count,
    Interval Range
) : Term;
