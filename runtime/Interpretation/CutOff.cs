namespace Qplc.Runtime.Interpretation;

/// <summary>
/// The runs that a compiled file promises to get right. With a cut-off, the interpreter reports
/// every other run as overflow, so that its result can be compared with the file's.
/// </summary>
/// <param name="Bound">
/// The largest size of a value. A procedure may have one more active call than this.
/// </param>
/// <param name="LimitsIterations">
/// Whether the bound also limits the iterations of a <c>while</c>, and a chain of recursive tail
/// calls. It does on a target that has no loops.
/// </param>
internal sealed record CutOff(long Bound, bool LimitsIterations = false);
