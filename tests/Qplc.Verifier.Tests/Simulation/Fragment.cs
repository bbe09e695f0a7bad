namespace Qplc.Verifier.Tests.Simulation;

/// <summary>Some OpenQASM, with the runs that it leads to from a given run.</summary>
internal sealed record Fragment(string Text, Func<PlainRun, IEnumerable<PlainRun>> Meaning)
{
    public static readonly Fragment Empty = new("", run => [run]);

    /// <summary>A run that is leaving its loop or its routine skips the fragment.</summary>
    public IEnumerable<PlainRun> From(PlainRun run)
    {
        if (run.Flow != Flow.Running)
            return [run];
        return Meaning(run);
    }

    public Fragment Then(Fragment next)
    {
        var text = $"{Text} {next.Text}";
        return new Fragment(text, run => From(run).SelectMany(next.From));
    }
}
