using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// Parallel loops that stop with an <see cref="OperationCanceledException"/> when the current scope
/// is cancelled. A body must not throw, or the caller would see an <see cref="AggregateException"/>.
/// </summary>
internal static class AllCores
{
    /// <summary>Cuts the numbers below <paramref name="count"/> into ranges, each a task.</summary>
    /// <param name="body">Takes the first number of a range, and the one after its last.</param>
    public static void ForEachRange(int count, int rangeLength, Action<int, int> body)
    {
        var ranges = (count - 1) / rangeLength + 1;
        Parallel.For(0, ranges, Options(), range =>
        {
            var from = range * rangeLength;
            body(from, from + Math.Min(rangeLength, count - from));
        });
    }

    /// <summary>Runs one worker for each core.</summary>
    public static void Run(Action worker) =>
        Parallel.For(0, Environment.ProcessorCount, Options(), _ => worker());

    private static ParallelOptions Options() => new() { CancellationToken = WorkScope.Current.Cancellation };
}
