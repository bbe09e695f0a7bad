using Qplc.Api.Workflows;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;

namespace Qplc.Api;

/// <summary>A value with any warnings, or the errors that kept it from being made.</summary>
/// <typeparam name="T">What was asked for.</typeparam>
public sealed class QplResult<T>
    where T : class
{
    private QplResult(T? value, ApiCall call)
    {
        Partial = value;
        Diagnostics = QplDiagnostic.Of(call.Diagnostics);
        Remarks = [.. call.Remarks];
    }

    /// <summary>Whether there is a <see cref="Value"/>: there was no error, and no limit was reached.</summary>
    public bool Succeeded => Diagnostics.All(diagnostic => diagnostic.Severity == QplSeverity.Warning);

    /// <summary>What was asked for.</summary>
    /// <exception cref="InvalidOperationException">There is none. The message holds the diagnostics.</exception>
    public T Value
    {
        get
        {
            if (!Succeeded)
                throw new InvalidOperationException(string.Concat(Diagnostics));
            return Partial!;
        }
    }

    /// <summary>
    /// The value, or as much of it as was found before a limit was reached. Null if there is nothing to show.
    /// </summary>
    public T? Partial { get; }

    /// <summary>The warnings and the errors.</summary>
    public IReadOnlyList<QplDiagnostic> Diagnostics { get; }

    /// <summary>Sentences about how the value was reached, such as which bound was chosen.</summary>
    public IReadOnlyList<string> Remarks { get; }

    /// <summary>Does one call's work, on a large stack of its own and within its memory budget.</summary>
    internal static QplResult<T> Of(QplOptions? options, Func<ApiCall, T> work)
    {
        options ??= new();
        options.CancellationToken.ThrowIfCancellationRequested();
        var call = options.StartCall();
        T WorkInScope() => call.Scope.Run(() => work(call));
        try
        {
            return new(DeepStack.Continue(WorkInScope), call);
        }
        catch (DiagnosticException failure)
        {
            call.Diagnostics.AddRange(failure.All);
            return new(value: null, call);
        }
    }
}
