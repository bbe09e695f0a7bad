using Qplc.Language.Core;

namespace Qplc.Language.Matching;

/// <summary>A well-typed pattern, desugared to the core's injections, folds and pairs.</summary>
internal abstract record Pattern;

/// <summary>Matches any value. It binds the value to a variable, or with none discards it.</summary>
internal sealed record AnyPattern(Variable? Variable) : Pattern;

internal sealed record InjectPattern(Side Side, SumType Type, Pattern Content) : Pattern;

internal sealed record FoldPattern(QplType Type, Pattern Content) : Pattern;

internal sealed record PairPattern(Pattern First, Pattern Second) : Pattern;
