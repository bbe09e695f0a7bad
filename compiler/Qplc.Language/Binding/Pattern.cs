using Qplc.Language.Core;

namespace Qplc.Language.Binding;

/// <summary>A pattern, in the paper's value forms.</summary>
internal abstract record Pattern;

/// <summary>Matches anything, and binds it or, with no variable, discards it.</summary>
internal sealed record AnyPattern(Variable? Variable) : Pattern;

internal sealed record InjectPattern(Side Side, SumType Type, Pattern Content) : Pattern;

internal sealed record FoldPattern(QplType Type, Pattern Content) : Pattern;

internal sealed record PairPattern(Pattern First, Pattern Second) : Pattern;
