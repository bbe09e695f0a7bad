using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Qplc.Language.Support;

/// <summary>
/// Lets a recursive walk go as deep as memory allows. When the stack runs low, the walk continues
/// on a new thread with a fresh stack, while the old thread waits. Start such a walk with
/// <c>if (DeepStack.IsLow) return DeepStack.Continue(Walk, node);</c>
/// </summary>
internal static class DeepStack
{
    private const int StackBytes = 64 << 20;

    public static bool IsLow => !RuntimeHelpers.TryEnsureSufficientExecutionStack();

    // These two overloads spare the caller a closure, which it would allocate on every call.
    public static TResult Continue<T, TResult>(Func<T, TResult> walk, T node)
    {
        return Continue(() => walk(node));
    }

    public static TResult Continue<T1, T2, TResult>(Func<T1, T2, TResult> walk, T1 first, T2 second)
    {
        return Continue(() => walk(first, second));
    }

    public static TResult Continue<TResult>(Func<TResult> walk)
    {
        TResult result = default!;
        Run(() => result = walk());
        return result;
    }

    /// <summary>Runs a walk on a fresh stack, and rethrows its exception on this one.</summary>
    public static void Run(Action walk)
    {
        ExceptionDispatchInfo? failure = null;
        Thread thread = new(WalkAndCatch, StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();

        void WalkAndCatch()
        {
            try
            {
                walk();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
