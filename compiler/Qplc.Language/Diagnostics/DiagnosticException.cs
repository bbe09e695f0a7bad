namespace Qplc.Language.Diagnostics;

/// <summary>Abandons a stage that cannot go on. Each library's entry points catch it and return the diagnostic as a value.</summary>
internal sealed class DiagnosticException(Diagnostic diagnostic) : Exception(diagnostic.Message)
{
    public Diagnostic Diagnostic { get; } = diagnostic;
}
