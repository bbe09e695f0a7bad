namespace Qplc.Runtime.Tracing;

/// <summary>One step of the small-step semantics.</summary>
/// <param name="Rule">The paper's name for the rule.</param>
/// <param name="IsInSequence">Whether the rule was applied under (seq2), with more to run after.</param>
/// <param name="Result">The configuration after the step.</param>
internal sealed record Reduction(string Rule, bool IsInSequence, PaperConfiguration Result);
