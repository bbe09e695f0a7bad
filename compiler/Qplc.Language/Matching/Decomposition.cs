using Qplc.Language.Core;

namespace Qplc.Language.Matching;

/// <summary>How the tests on one path through a decision tree have taken a value apart.</summary>
/// <param name="Constructor">The value is known to match the outermost layer of this pattern.</param>
/// <param name="Parts">The variables that now hold what was inside that layer.</param>
internal sealed record Decomposition(Pattern Constructor, ImmutableArray<Variable> Parts);
