using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Lowering;

/// <summary>The statements of a procedure or of the main program, as the binder leaves them.</summary>
/// <param name="Term">May hold the terms of SugarTerms.cs, and types that are still to be resolved.</param>
/// <param name="NeedsOwnership">Whether copies and discards are still to be inserted.</param>
/// <param name="Resolve">Fills in the types that inference has found.</param>
/// <param name="NewTemporary">Gives a variable that the body does not use.</param>
internal sealed record BoundBody(
    Term Term,
    bool NeedsOwnership,
    Func<QplType, QplType> Resolve,
    Func<Variable> NewTemporary
);

/// <summary>A declared procedure, from which the <see cref="Linker"/> makes core procedures.</summary>
/// <param name="Header">All but the body.</param>
/// <param name="Body">A <see cref="Bracket"/> that unpacks the inputs and packs the outputs.</param>
/// <param name="IsTemplate">Whether it has procedure parameters, and so exists only in instances.</param>
/// <param name="Obstacle">What rules out <c>inv</c> and <c>ctrl</c>, if anything in its own text does.</param>
internal sealed record BoundProcedure(
    Procedure Header,
    BoundBody Body,
    ImmutableArray<Token> Inputs,
    ImmutableArray<Token> Outputs,
    bool IsTemplate,
    Obstacle? Obstacle
);
