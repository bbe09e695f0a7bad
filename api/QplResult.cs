using Qplc.Language.Diagnostics;

namespace Qplc.Api;

/// <summary>A value with any warnings, or the errors that kept it from being made.</summary>
/// <typeparam name="T">What was asked for.</typeparam>
public sealed class QplResult<T>
    where T : class
{
    private readonly T? value;

    internal QplResult(T? value, IEnumerable<Diagnostic> diagnostics) =>
        (this.value, Diagnostics) = (
            value,
            [.. diagnostics.Select(diagnostic => new QplDiagnostic(diagnostic))]
        );

    /// <summary>Whether there is a <see cref="Value"/>.</summary>
    public bool Succeeded => value is not null;

    /// <summary>What was asked for.</summary>
    /// <exception cref="InvalidOperationException">There is none. The message holds the diagnostics.</exception>
    public T Value => value ?? throw new InvalidOperationException(string.Concat(Diagnostics));

    /// <summary>The warnings and the errors.</summary>
    public IReadOnlyList<QplDiagnostic> Diagnostics { get; }
}
