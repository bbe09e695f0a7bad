namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// What came of trying a strategy. One that gives up leaves the state as it found it.
/// </summary>
/// <param name="Flow">Whether any run gets past what was compiled.</param>
internal readonly record struct StrategyResult(bool IsCompiled, Flow Flow)
{
    public static StrategyResult GaveUp => new(IsCompiled: false, Flow.Stops);

    public static StrategyResult Compiled(Flow flow) => new(IsCompiled: true, flow);
}
