using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Language.Matching;

/// <summary>
/// Gives an example of the values that reach no arm of a <c>case</c>, such as <c>[_, tt]</c>. A part
/// that no test looked at is <c>_</c>, but the tail of a list or number is made as short as can be.
/// </summary>
/// <param name="known">What the tests on the path to the failure have found.</param>
internal sealed class MissingCase(ImmutableDictionary<Variable, Decomposition> known)
    : LayoutBuilder<Variable>
{
    // No real variable has this name, so nothing is known of it.
    private static readonly Variable Untested = new("%");

    public string Describe(Variable scrutinee, QplType type)
    {
        LayoutPrinter printer = new(_ => "_");
        return printer.Print(Build(scrutinee, type));
    }

    protected override Layout? BuildLeaf(Variable value, QplType type)
    {
        if (Find(value) is null && type is not UnitType)
            return new ConstructorLayout("_", []);
        return null;
    }

    protected override Layout BuildChoice(
        Variable sum,
        Func<Variable, Layout> left,
        Func<Variable, Layout> right
    )
    {
        if (Find(sum) is not { Constructor: InjectPattern inject, Parts: [var content] })
            return left(Untested);
        if (inject.Side == Side.Left)
            return left(content);
        return right(content);
    }

    protected override (Variable First, Variable Second) Split(Variable pair)
    {
        if (Find(pair) is { Parts: [var first, var second] })
            return (first, second);
        return (Untested, Untested);
    }

    /// <summary>Looks through folds, because the base class treats a value as its own content.</summary>
    private Decomposition? Find(Variable value)
    {
        var found = known.GetValueOrDefault(value);
        while (found is { Constructor: FoldPattern })
            found = known.GetValueOrDefault(found.Parts[0]);
        return found;
    }
}
