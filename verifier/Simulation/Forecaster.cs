using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Lookahead;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// Decides when to look ahead, and has branches forget what they will not need. Looking ahead can
/// cost more than the run, so it is paid for with a share of the run's work on what it could save.
/// </summary>
internal sealed class Forecaster(Executable executable, ClassicalState start)
{
    /// <summary>A larger graph would take hundreds of megabytes, and is given up.</summary>
    private const long MaxWork = 3_000_000;

    /// <summary>Less work than this is not worth starting.</summary>
    private const long MinWork = 2000;

    private StateGraph? graphFromStart;
    private Forecast? forecast;
    private long credit;
    private long creditForNextAttempt = MinWork;

    public TotalExpressions Totals => File.Totals;

    private FileFacts File => field ??= executable.Results.Describe();

    private ReadingWarnings Warnings => executable.Program.Warnings;

    /// <summary>Makes a branch forget what it can. Returns false if there is no forecast for it.</summary>
    public bool Prune(Branch branch)
    {
        if (forecast?.ClassOf(branch.Frame, branch.Position, branch.Values) is not { } found)
            return false;
        branch.KeepOnly(found, File);
        return true;
    }

    /// <summary>Goes on with the graph of the whole file, for some more work.</summary>
    public void FundFromStart(long work = MaxWork)
    {
        if (forecast is not null || credit >= MaxWork)
            return;

        credit = Math.Min(MaxWork, credit + work);
        if (credit < creditForNextAttempt)
            return;

        creditForNextAttempt = Math.Min(MaxWork, credit + MinWork);
        forecast = Quietly(() =>
        {
            graphFromStart ??= GraphFrom(start);
            return graphFromStart.TryFinish(credit);
        });
        if (forecast is not null || credit == MaxWork)
            graphFromStart = null;
    }

    /// <summary>
    /// Looks ahead from one sampled branch. The whole file may have too many states, such as one for
    /// each shape of a tree, where a branch that has chosen its shape has few.
    /// </summary>
    public void FundFrom(Branch branch, long work)
    {
        credit = Math.Min(MaxWork, credit + work);
        if (credit < creditForNextAttempt)
            return;

        var graph = Quietly(() => GraphFrom(branch.ClassicalState));
        if (Quietly(() => graph.TryFinish(credit)) is { } finished)
            forecast = finished;
        else
            creditForNextAttempt = 2 * credit;
        credit -= graph.Work;
    }

    private StateGraph GraphFrom(ClassicalState state) =>
        new(File, new ControlState(state.Frame, state.Position, state.Values, CellSet.Empty));

    private T Quietly<T>(Func<T> look)
    {
        Warnings.IsMuted = true;
        try
        {
            return look();
        }
        finally
        {
            Warnings.IsMuted = false;
        }
    }
}
