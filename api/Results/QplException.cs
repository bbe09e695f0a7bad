namespace Qplc.Api;

/// <summary>
/// Diagnostics as an exception. The API throws it only when a part of a result that is made on demand,
/// such as a large state, is past a limit.
/// </summary>
public sealed class QplException : Exception
{
    /// <summary>Wraps diagnostics.</summary>
    /// <param name="diagnostics">What went wrong.</param>
    public QplException(IReadOnlyList<QplDiagnostic> diagnostics)
        : base(string.Concat(diagnostics)) => Diagnostics = diagnostics;

    /// <summary>What went wrong.</summary>
    public IReadOnlyList<QplDiagnostic> Diagnostics { get; }
}
