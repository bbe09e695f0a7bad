using Qplc.Compiler.Options;

namespace Qplc.Compiler.Optimisation;

/// <summary>One entry of the optimiser's list: a rewrite that keeps the meaning of a unit.</summary>
/// <param name="Levels">The levels at which the pass runs.</param>
internal sealed record Pass(
    string Name,
    OptimisationLevel[] Levels,
    Func<OptimisationUnit, OptimisationUnit> Run
);
