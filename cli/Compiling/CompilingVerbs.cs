namespace Qplc.Cli.Compiling;

internal static class CompilingVerbs
{
    public static IEnumerable<Verb> All =>
        [new CompileVerb(), new EstimateVerb(), new DrawVerb(), new TargetsVerb()];
}
