namespace Qplc.Language.Diagnostics;

/// <summary>A type that may hold a qubit where a classical one is needed, in source syntax.</summary>
/// <param name="ParameterName">The name of the type parameter that it is, if it is one.</param>
internal sealed record NonClassicalType(string Text, string? ParameterName);
