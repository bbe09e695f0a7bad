namespace Qplc.Cli.Authoring;

internal static class AuthoringVerbs
{
    public static IEnumerable<Verb> All =>
        [new CheckVerb(), new FormatVerb(), new ExplainVerb(), new LspVerb()];
}
