namespace Qplc.Compiler.Circuits;

/// <summary>The main body or one routine, as an optimisation pass sees it.</summary>
/// <param name="Body">Its operations.</param>
/// <param name="Results">What is read when it ends.</param>
/// <param name="IsMain">
/// The main body runs once, and a pass may replace its results by any conditions. A routine's
/// results must stay the registers that they are.
/// </param>
internal sealed record OptimisationUnit(Block Body, ImmutableArray<Expression> Results, bool IsMain);
