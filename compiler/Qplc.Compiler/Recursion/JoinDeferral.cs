using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.Heuristics;
using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Ends the main program by packing its results into one variable. On request it also copies the
/// rest of the program into the arms of a branch that builds trees (tail duplication).
/// <code>
/// if c { t = A } else { t = B }; M
///   ⇒    if c { t = A; M; results = right (..) } else { t = B; M; results = left (..) }
/// </code>
/// Joining two trees needs a layout with room for the nodes of both. Kept apart to the end, they
/// are alternatives of a sum, and need only the wires of the larger.
/// </summary>
internal static class JoinDeferral
{
    /// <summary>
    /// Holds the results as a record, inside one alternative for each deferred join.
    /// </summary>
    public static readonly Variable Results = new("%results");

    /// <summary>Whether the program has a join to defer.</summary>
    public static bool Applies(CoreProgram program) => program.Main.Flatten().Exists(ChoosesAmongTrees);

    public static CoreProgram Run(CoreProgram program, bool defers)
    {
        var pack = Build.Pack(Results, program.Results.Select(result => result.Variable));
        if (!defers)
            return program with { Main = Build.Sequence(program.Main, pack) };

        List<Term> steps = [.. program.Main.Flatten(), pack];
        return program with { Main = Defer(steps, Thresholds.MaxDeferredJoins) };
    }

    private static bool ChoosesAmongTrees(Term term) =>
        term is Case && term.DescendantsAndSelf().Any(inner => BuildsTree(inner.Term));

    private static bool BuildsTree(Term term) =>
        term is Fold fold && fold.Type.ListItem is null && fold.Type != QplType.Nat;

    private static Sequence Defer(List<Term> steps, int joinsLeft)
    {
        if (joinsLeft == 0)
            return Build.Sequence(steps);
        var index = steps.FindIndex(ChoosesAmongTrees);
        if (index < 0)
            return Build.Sequence(steps);

        var choice = (Case)steps[index];
        var rest = steps[(index + 1)..];
        var extended = choice with
        {
            Left = Extend(choice.Left, Side.Left),
            Right = Extend(choice.Right, Side.Right),
        };
        return Build.Sequence([.. steps[..index], extended]);

        Term Extend(Term arm, Side side)
        {
            var toTheEnd = Defer([.. arm.Flatten(), .. rest], joinsLeft - 1);
            return Build.Sequence(toTheEnd, Build.Wrap(Results, side, Results));
        }
    }
}
