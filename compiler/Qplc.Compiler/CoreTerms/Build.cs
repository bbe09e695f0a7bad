using Qplc.Language.Core;

namespace Qplc.Compiler.CoreTerms;

/// <summary>
/// Builds core terms for the compiler's rewrites. The result is not well typed, which is harmless:
/// the only types that specialisation reads are those of folds.
/// </summary>
internal static class Build
{
    public static Sequence Sequence(params IEnumerable<Term> terms) => new([.. terms]);

    /// <summary><c>target = left source</c>, or <c>right</c>.</summary>
    public static Inject Wrap(Variable target, Side side, Variable source) =>
        new(target, side, source, QplType.Bit);

    /// <summary>Takes the content of a sum that is known to be on this side.</summary>
    public static Case Unwrap(Variable target, Side side, Variable source)
    {
        if (side == Side.Left)
            return new Case(source, target, Sequence(), target, new Impossible());
        return new Case(source, target, new Impossible(), target, Sequence());
    }

    /// <summary>
    /// Puts variables in the record <c>(a, (b, ... ()))</c>, in order of their names.
    /// </summary>
    public static Sequence Pack(Variable record, IEnumerable<Variable> variables)
    {
        var pairs = InOrder(variables).Reverse().Select(field => new Pair(record, field, record));
        return Sequence([new NewUnit(record), .. pairs]);
    }

    /// <summary>Undoes <see cref="Pack"/>.</summary>
    public static Sequence Unpack(Variable record, IEnumerable<Variable> variables)
    {
        var unpairs = InOrder(variables).Select(field => new Unpair(field, record, record));
        return Sequence([.. unpairs, new Discard(record)]);
    }

    private static IEnumerable<Variable> InOrder(IEnumerable<Variable> variables) =>
        variables.OrderBy(variable => variable.Name, StringComparer.Ordinal);
}
