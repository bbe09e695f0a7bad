namespace Qplc.Cli.Checking;

internal static class CheckingVerbs
{
    public static IEnumerable<Verb> All => [new VerifyVerb(), new DecodeVerb()];
}
