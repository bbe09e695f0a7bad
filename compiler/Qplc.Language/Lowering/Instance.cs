using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Language.Lowering;

/// <summary>What one core procedure is made with, from the text of a declared one.</summary>
/// <param name="TypeParameters">The core procedure's own, which the type arguments may mention.</param>
/// <param name="TypeArguments">None if the declared procedure keeps its type parameters.</param>
/// <param name="Arguments">The procedures that its procedure parameters stand for.</param>
internal sealed record Instance(
    ImmutableArray<ParameterType> TypeParameters,
    ImmutableArray<QplType> TypeArguments,
    ImmutableArray<Callee> Arguments
)
{
    /// <summary>Where the program asks for <c>inv</c> or <c>ctrl</c>, if the instance has either.</summary>
    public SourceSpan? ReversedAt { get; init; }

    public static Instance AsDeclared(ImmutableArray<ParameterType> typeParameters) =>
        new(typeParameters, [], []);
}
