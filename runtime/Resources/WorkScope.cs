using Qplc.Language.Diagnostics;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Resources;

/// <summary>
/// The memory budget, progress listener and cancellation token of one call. <see cref="Run"/> makes
/// them ambient, so that the innermost loops can reach them without a parameter on every method.
/// Scopes share nothing, so calls on different threads do not affect each other.
/// </summary>
internal sealed class WorkScope
{
    /// <summary>A smaller allocation is not checked before it is made.</summary>
    public const int MinReservedBytes = 1 << 16;

    private static readonly AsyncLocal<WorkScope?> Ambient = new();

    private readonly MemoryBudget budget;
    private readonly long maxAllocation;
    private readonly Action<Activity>? listener;

    /// <param name="maxBytes">The limit on memory. The default is most of what is free.</param>
    /// <param name="listener">Hears of progress, on the thread that does the work.</param>
    public WorkScope(
        long? maxBytes = null,
        Action<Activity>? listener = null,
        CancellationToken cancellation = default
    )
        : this(new MemoryBudget(maxBytes), long.MaxValue, listener, cancellation) { }

    private WorkScope(
        MemoryBudget budget,
        long maxAllocation,
        Action<Activity>? listener,
        CancellationToken cancellation
    )
    {
        this.budget = budget;
        this.maxAllocation = maxAllocation;
        this.listener = listener;
        Cancellation = cancellation;
    }

    /// <summary>The scope that is running, or outside any, a new one with the defaults.</summary>
    public static WorkScope Current => Ambient.Value ?? new();

    public CancellationToken Cancellation { get; }

    /// <summary>Cheap enough to call for each gate or each branch.</summary>
    public static void ThrowIfCancelled() => Ambient.Value?.Cancellation.ThrowIfCancellationRequested();

    /// <summary>Refuses an array that would not fit, before it is made.</summary>
    /// <param name="qubits">The width of the state that needs it, for the message.</param>
    public static void Reserve(double count, int bytesEach, int qubits)
    {
        var bytes = count * bytesEach;
        if (bytes < MinReservedBytes)
            return;

        ThrowIfCancelled();
        var scope = Current;
        if (count > Array.MaxLength || !scope.HasRoomFor(bytes))
            throw scope.Refusal(qubits, count, bytes);
    }

    /// <summary>Counts some bytes against the budget for as long as their holder is alive.</summary>
    public static void Charge(object holder, double bytes) =>
        Ambient.Value?.budget.Charge(holder, (long)bytes);

    /// <summary>Refuses to go on when the states of many branches have filled the budget.</summary>
    public void CheckMemory(int branches)
    {
        if (!budget.HasRoomFor(0))
            throw RuntimeDiagnostics.BranchesExceedMemory(branches, budget.Limit);
    }

    /// <summary>
    /// A scope for an attempt that is worth making only while it is cheap. It shares this scope's
    /// budget, and also refuses any one array of more than these bytes.
    /// </summary>
    public WorkScope Within(long bytes) =>
        new(budget, Math.Min(bytes, maxAllocation), listener, Cancellation);

    /// <summary>
    /// This scope's budget alone, for work on a call's result after the call has returned. By then its
    /// token may have been cancelled, and nobody is listening.
    /// </summary>
    public WorkScope AfterCall() => new(budget, maxAllocation, listener: null, CancellationToken.None);

    /// <summary>Does some work with this as the current scope.</summary>
    public T Run<T>(Func<T> work)
    {
        Cancellation.ThrowIfCancellationRequested();
        var outer = Ambient.Value;
        Ambient.Value = this;
        try
        {
            return work();
        }
        finally
        {
            Ambient.Value = outer;
        }
    }

    /// <summary>
    /// Calls a long library routine that takes no token. On cancellation this returns at once, and
    /// the routine finishes in the background, so it must change nothing that others can see.
    /// </summary>
    public T RunUninterruptible<T>(Func<T> routine)
    {
        if (!Cancellation.CanBeCanceled)
            return routine();

        var task = Task.Factory.StartNew(
            routine,
            Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return task.WaitAsync(Cancellation).GetAwaiter().GetResult();
    }

    /// <summary>Tells the listener how far some work has got, or throws if it is cancelled.</summary>
    public void ReportProgress(Activity activity)
    {
        Cancellation.ThrowIfCancellationRequested();
        listener?.Invoke(activity);
    }

    private bool HasRoomFor(double bytes) =>
        bytes <= Math.Min(maxAllocation, budget.Limit) && budget.HasRoomFor(bytes);

    private DiagnosticException Refusal(int qubits, double count, double bytes)
    {
        if (bytes > budget.Limit)
            return RuntimeDiagnostics.StateExceedsMemory(qubits, bytes, budget.Limit);
        if (count > Array.MaxLength)
            return RuntimeDiagnostics.StateExceedsOneArray(qubits, bytes);
        return RuntimeDiagnostics.StateExceedsRemainingMemory(qubits, bytes, budget.Limit);
    }
}
