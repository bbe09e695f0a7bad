namespace Qplc.Cli.Meaning;

internal static class MeaningVerbs
{
    public static IEnumerable<Verb> All => [new TraceVerb(), new DenoteVerb(), new EquivVerb()];
}
