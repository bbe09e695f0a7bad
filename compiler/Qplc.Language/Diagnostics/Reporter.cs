using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>Collects the errors of one run of the front end, and holds back those that would only follow from another.</summary>
internal sealed class Reporter
{
    private const int MaxErrors = 50;

    private readonly List<Diagnostic> errors = [];
    private readonly HashSet<string> excused = [];
    private bool excusesEveryName;

    /// <summary>How many things have gone wrong, those held back included.</summary>
    public int Faults { get; private set; }

    /// <summary>In the order in which their files first went wrong, and by place within a file.</summary>
    public ImmutableArray<Diagnostic> Errors =>
        [
            .. errors
                .GroupBy(error => error.Span.Source)
                .SelectMany(file => file.OrderBy(error => error.Span.Start)),
        ];

    /// <summary>A null stands for an error that is held back.</summary>
    public void Report(Diagnostic? error)
    {
        Faults++;
        if (
            error is null
            || errors.Exists(earlier => earlier.Span == error.Span && earlier.Message == error.Message)
        )
            return;
        errors.Add(error);
        if (errors.Count == MaxErrors || error.Severity == Severity.Limit)
            throw new Abandoned();
    }

    /// <summary>Does some work, and reports the error that ends it. Tells whether the work was finished.</summary>
    public bool Attempt(Action work)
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
        catch (Excused)
        {
            Report(null);
            return false;
        }
    }

    /// <summary>Does all the work of a run, or as much as is of use.</summary>
    public void Run(Action work)
    {
        try
        {
            Attempt(work);
        }
        catch (Abandoned)
        {
            // The errors so far are the result.
        }
    }

    /// <summary>Notes that a name may have been declared by text that could not be understood.</summary>
    public void Excuse(Token name) => excused.Add(name.Text);

    public void ExcuseEveryName() => excusesEveryName = true;

    public bool Excuses(Token name) => excusesEveryName || excused.Contains(name.Text);

    /// <summary>What to throw for a name that is not declared.</summary>
    public Exception Undeclared(Token name, Diagnostic error) =>
        Excuses(name) ? new Excused() : new DiagnosticException(error);

    private sealed class Excused : Exception;

    private sealed class Abandoned : Exception;
}
