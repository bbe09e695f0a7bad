using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>
/// Runs a program once for each path. A run that must know a bit is abandoned, and started again
/// for each value, so no state is ever copied.
/// </summary>
/// <remarks>
/// The halves of a split must agree on what each coin means. So a device numbers its coins by
/// counting all measurements and resets, random or not, and splits on their conditions.
/// </remarks>
internal static class PathExplorer
{
    /// <param name="start">If given, only the paths within this one are run.</param>
    public static IEnumerable<T> Explore<T>(
        BitLogic logic,
        Func<PathCoins, T> run,
        int maxSplits,
        PathCoins? start = null
    )
        where T : class
    {
        // Breadth first, so that a caller soon sees how many paths an endless loop has.
        Queue<PathCoins> pending = new([start ?? PathCoins.AllFair]);
        var splits = 0;
        while (pending.TryDequeue(out var coins))
        {
            logic.ForgetSplitHints();
            if (RunOrSplit(run, coins, pending) is { } result)
                yield return result;
            else if (++splits > maxSplits)
                throw TooManyPaths();
        }
    }

    public static DeclinedException TooManyPaths() =>
        new("its outcomes choose among too many different circuits");

    private static T? RunOrSplit<T>(Func<PathCoins, T> run, PathCoins coins, Queue<PathCoins> pending)
        where T : class
    {
        try
        {
            return run(coins);
        }
        catch (SplitException split)
        {
            pending.Enqueue(coins.Assuming(split.Coins, false));
            pending.Enqueue(coins.Assuming(split.Coins, true));
            return null;
        }
    }
}
