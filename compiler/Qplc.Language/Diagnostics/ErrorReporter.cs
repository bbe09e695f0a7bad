using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>
/// Collects the errors of one run of the front end, and suppresses those that only follow from an
/// earlier one. Code that can continue after an error calls <see cref="Report"/>. Code that cannot
/// throws a <see cref="DiagnosticException"/>, and the nearest <see cref="Try"/> reports it.
/// </summary>
internal sealed class ErrorReporter
{
    private readonly List<Diagnostic> errors = [];
    private readonly HashSet<(SourceSpan Span, string Message)> reported = [];
    private readonly HashSet<string> suppressedNames = [];
    private bool suppressesAllNames;

    /// <summary>The run stops when it has this many errors to show.</summary>
    public int MaxErrors { get; init; } = 50;

    /// <summary>The number of errors so far, including suppressed ones and duplicates.</summary>
    public int ErrorCount { get; private set; }

    public bool HasErrors => ErrorCount > 0;

    /// <summary>The cure for some type errors, which the passes over one program share.</summary>
    public RealPromotions Promotions { get; init; } = new();

    /// <summary>The errors to show: grouped by file, and by position within each file.</summary>
    public ImmutableArray<Diagnostic> Errors
    {
        get
        {
            var files = errors.GroupBy(error => error.Span.Source);
            return [.. files.SelectMany(InSourceOrder)];
        }
    }

    /// <summary>Runs a whole front end, which stops early at a limit or after too many errors.</summary>
    public void Run(Action work)
    {
        try
        {
            Try(work);
        }
        catch (StopRunException)
        {
            // The errors so far are the result.
        }
    }

    public void Report(Diagnostic error)
    {
        ErrorCount++;
        if (!reported.Add((error.Span, error.Message)))
            return;

        errors.Add(error);
        if (errors.Count == MaxErrors || error.Severity == Severity.Limit)
            throw new StopRunException();
    }

    /// <summary>Does some work, and reports any error that it throws. True if it finished.</summary>
    public bool Try(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (DiagnosticException failure)
        {
            Report(failure.Diagnostic);
            return false;
        }
        catch (SuppressedErrorException)
        {
            ErrorCount++;
            return false;
        }
    }

    /// <summary>Like <see cref="Try"/>, for work with a result. Null if it did not finish.</summary>
    public T? TryGet<T>(Func<T> work)
        where T : class
    {
        T? result = null;
        Try(() => result = work());
        return result;
    }

    /// <summary>
    /// Stops reporting this name as unknown, because text that had an error may have declared it.
    /// </summary>
    public void SuppressUnknownName(Token name) => suppressedNames.Add(name.Text);

    /// <summary>The same for every name, as after an import that failed.</summary>
    public void SuppressAllUnknownNames() => suppressesAllNames = true;

    /// <summary>Reports an unknown name, or only counts it if it is suppressed.</summary>
    public void ReportUnknownName(Token name, Diagnostic error)
    {
        if (IsSuppressed(name))
            ErrorCount++;
        else
            Report(error);
    }

    /// <summary>The throwing counterpart of <see cref="ReportUnknownName"/>.</summary>
    public Exception UnknownNameException(Token name, Diagnostic error)
    {
        if (IsSuppressed(name))
            return new SuppressedErrorException();
        return error.ToException();
    }

    private static IEnumerable<Diagnostic> InSourceOrder(IEnumerable<Diagnostic> file) =>
        file.OrderBy(error => error.Span.Start);

    private bool IsSuppressed(Token name) => suppressesAllNames || suppressedNames.Contains(name.Text);

    private sealed class SuppressedErrorException : Exception;

    private sealed class StopRunException : Exception;
}
