using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Cli.Authoring;

/// <summary>Turns each kind of failure into a message on standard error and an exit status.</summary>
internal sealed class ErrorChannel(TextWriter errors)
{
    private readonly List<Diagnostic> reported = [];

    public TextWriter Writer { get; } = errors;

    /// <summary>Every diagnostic shown so far.</summary>
    public IReadOnlyList<Diagnostic> Reported => reported;

    /// <summary>Whether standard error is a terminal, and the user has not asked for plain text.</summary>
    private static bool HasColour =>
        Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
        && (
            Environment.GetEnvironmentVariable("CLICOLOR_FORCE") is not (null or "" or "0")
            || (!Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb")
        );

    public void Show(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            reported.Add(diagnostic);
            Write(DiagnosticText.Render(diagnostic, HasColour));
        }
    }

    public int Report(Exception failure, bool isVerbose = false)
    {
        switch (failure)
        {
            case DiagnosticException refusal:
                Show(refusal.All);
                return refusal.IsLimit ? ExitStatus.Limit : ExitStatus.Failure;
            case UsageException:
                Write($"qplc: {failure.Message}\n");
                return ExitStatus.Usage;
            case IOException or UnauthorizedAccessException:
                Write($"qplc: cannot write the output: {SourceFile.Reason(failure, "")}\n");
                return ExitStatus.Usage;
            case OutOfMemoryException:
                Write("qplc: the limit of this process's memory was reached\n");
                return ExitStatus.Limit;
            default:
                Write($"qplc: internal error, please report it: {(isVerbose ? failure : failure.Message)}\n");
                return ExitStatus.InternalError;
        }
    }

    private void Write(string text)
    {
        try
        {
            Writer.Write(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // With standard error closed or full, the exit status is all that can be said.
        }
    }
}
