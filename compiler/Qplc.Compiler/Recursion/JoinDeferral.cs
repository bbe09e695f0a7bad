using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>
/// Ends the main program by packing its results. A branch that chooses among trees may have the rest of the program copied into each
/// arm: each tree then keeps its own shape to the end, where they share wires freely, instead of both filling one that covers them.
/// <code>
/// if c { t = A } else { t = B }; M    ⇒    if c { t = A; M; results = right (..) } else { t = B; M; results = left (..) }
/// </code>
/// </summary>
internal static class JoinDeferral
{
    /// <summary>Holds the results as a record, inside an alternative for each deferred join.</summary>
    public static readonly Variable Results = new("%results");

    private const int MaxDeferred = 3;

    public static bool Applies(CoreProgram program) => Blocks.Flatten(program.Main).Exists(ChoosesAmongTrees);

    public static CoreProgram Run(CoreProgram program, bool defers)
    {
        var pack = Blocks.Record(Results, program.Results.Select(result => result.Variable)).Pack;
        return program with
        {
            Main = defers
                ? Defer([.. Blocks.Flatten(program.Main), pack], MaxDeferred)
                : Blocks.Of(program.Main, pack),
        };
    }

    private static bool ChoosesAmongTrees(Term term) =>
        term is Case
        && Blocks
            .Within(term)
            .Any(inner => inner.Term is Fold { Type: { ListItem: null } type } && type != QplType.Nat);

    private static Sequence Defer(List<Term> block, int left)
    {
        if (left == 0 || block.FindIndex(ChoosesAmongTrees) is not (>= 0 and var at))
            return Blocks.Of(block);
        var choice = (Case)block[at];
        Term Arm(Term arm, Side side) =>
            Blocks.Of(
                Defer([.. Blocks.Flatten(arm), .. block[(at + 1)..]], left - 1),
                Blocks.Wrap(Results, side, Results)
            );
        return Blocks.Of([
            .. block[..at],
            choice with
            {
                Left = Arm(choice.Left, Side.Left),
                Right = Arm(choice.Right, Side.Right),
            },
        ]);
    }
}
