namespace Qplc.Compiler.Allocation;

/// <summary>What is found out about a body before it is placed. All attempts to place it share this.</summary>
internal sealed class BodyForecast
{
    public BodyForecast(ImmutableArray<Wire> inputs, Block body, RoutineSummaries routines, NameSupply names)
    {
        Inputs = inputs;
        Routines = routines;
        Survey = new(body, inputs.Length, new(routines.Couplings), names);
        Paths = new(body, Survey, routines.Timing);
    }

    public ImmutableArray<Wire> Inputs { get; }

    public RoutineSummaries Routines { get; }

    public WireSurvey Survey { get; }

    public CriticalPaths Paths { get; }
}
