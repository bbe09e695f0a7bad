namespace Qplc.Language.Syntax;

/// <summary>The words that no name may be.</summary>
internal static class Keywords
{
    private const string InStatements = "new discard skip abort while repeat do if then else case of";
    private const string InExpressions = "copy measure left right fold unfold tt ff nil zero";
    private const string InDeclarations = "proc type data gate input import";
    private const string InTypesAndGates = "unit qbit mu ctrl inv";

    public static IReadOnlySet<string> Reserved { get; } =
        $"{InStatements} {InExpressions} {InDeclarations} {InTypesAndGates}".Split(' ').ToHashSet();

    /// <summary>These are keywords only where a name could not stand.</summary>
    public static ImmutableArray<string> Unreserved { get; } =
    ["for", "in", "output", "within", "div", "reset", "barrier", "delay"];

    /// <summary>Whether a word starts a declaration that cannot stand inside a block.</summary>
    public static bool IsTopLevelOnly(ReadOnlySpan<char> word) =>
        word is "type" or "data" or "gate" or "input" or "import";
}
