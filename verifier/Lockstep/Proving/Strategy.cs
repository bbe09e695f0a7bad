namespace Qplc.Verifier.Lockstep.Proving;

/// <summary>
/// One way to run two circuits in step. Whatever was dropped at the far end is allowed for by the
/// last check, but what was dropped at the near end must be searched for.
/// </summary>
internal sealed record Strategy
{
    /// <summary>In the order in which they are tried.</summary>
    public static ImmutableArray<Strategy> All { get; } =
    [
        new(),
        new() { IsReversed = true, UsesFreshStates = true },
        new() { SearchesPhases = true },
        new() { IsReversed = true },
        new() { SearchesPhases = true, UsesFreshStates = true },
        new() { SearchesPhases = true, IsReversed = true },
    ];

    /// <summary>Those that are worth a second try, at another threshold.</summary>
    public static ImmutableArray<Strategy> Plainest => All[..2];

    /// <summary>Whether it starts at the results, where it needs no guess of which qubit is which.</summary>
    public bool IsReversed { get; init; }

    /// <summary>Whether it looks for phase gates that one side has dropped at the near end.</summary>
    public bool SearchesPhases { get; init; }

    /// <summary>Whether it first removes each control that is still in its first state.</summary>
    public bool UsesFreshStates { get; init; }

    /// <summary>To remove the last diagonal blocks would leave phases that it does not look for.</summary>
    public bool KeepsLastPhases => IsReversed && !SearchesPhases;
}
