namespace Qplc.Language.Symbols;

/// <summary>The names that can be used at one point of a body.</summary>
internal sealed record Surroundings(
    ImmutableArray<UsableVariable> Variables,
    ImmutableDictionary<string, Signature> Procedures
);

/// <param name="IsLive">False if a use would copy it, or if an error has left its state unknown.</param>
/// <param name="Describe">Gives its name and type, once that has been inferred.</param>
internal sealed record UsableVariable(string Name, bool IsLive, Func<string> Describe);
