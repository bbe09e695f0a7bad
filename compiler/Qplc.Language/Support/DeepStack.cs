using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Qplc.Language.Support;

/// <summary>
/// Lets a recursive walk go as deep as memory allows: when the stack runs low, the walk goes on in a new one.
/// Write <c>if (DeepStack.IsLow) return DeepStack.Continue(Walk, node);</c> at the top of the walk.
/// </summary>
internal static class DeepStack
{
    private const int SegmentBytes = 64 << 20;

    public static bool IsLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    public static TResult Continue<T, TResult>(Func<T, TResult> walk, T node) => Continue(() => walk(node));

    public static TResult Continue<T1, T2, TResult>(Func<T1, T2, TResult> walk, T1 first, T2 second) =>
        Continue(() => walk(first, second));

    public static TResult Continue<TResult>(Func<TResult> walk)
    {
        TResult result = default!;
        Run(() => result = walk());
        return result;
    }

    public static void Run(Action walk)
    {
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(
            () =>
            {
                try
                {
                    walk();
                }
                catch (Exception exception)
                {
                    failure = ExceptionDispatchInfo.Capture(exception);
                }
            },
            SegmentBytes
        )
        {
            IsBackground = true,
        };
        thread.Start();
        thread.Join();
        failure?.Throw();
    }
}
