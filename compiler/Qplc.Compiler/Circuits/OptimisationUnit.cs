namespace Qplc.Compiler.Circuits;

/// <summary>The main body or one routine, as a pass sees it.</summary>
/// <param name="Body">Its operations.</param>
/// <param name="Results">What is read when it ends.</param>
/// <param name="IsMain">The main body runs once, and its results may be any conditions. A routine's must stay its registers.</param>
internal sealed record OptimisationUnit(
    ImmutableArray<Operation> Body,
    ImmutableArray<Expression> Results,
    bool IsMain
);
