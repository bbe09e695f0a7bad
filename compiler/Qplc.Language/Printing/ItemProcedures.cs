namespace Qplc.Language.Printing;

/// <summary>
/// The meaning of taking items out of a list, for which QPL has no statement of its own. The
/// procedures are in items.qpl, whose variables end in primes to keep clear of constructors' names.
/// </summary>
internal static class ItemProcedures
{
    public const string Open = "openList";
    public const string Take = "takeItem";
    public const string Put = "putItem";
    public const string Close = "closeList";

    public static ImmutableArray<string> Names { get; } = [Open, Take, Put, Close];

    public static string LoadText()
    {
        var stream = typeof(ItemProcedures).Assembly.GetManifestResourceStream("items.qpl")!;
        using StreamReader reader = new(stream);
        return reader.ReadToEnd();
    }
}
