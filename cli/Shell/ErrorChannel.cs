using Qplc.Cli.Output;

namespace Qplc.Cli.Shell;

/// <summary>Turns each kind of failure into a message on standard error and an exit status.</summary>
internal sealed class ErrorChannel(TextWriter errors)
{
    private readonly List<QplDiagnostic> reported = [];

    /// <summary>Every diagnostic shown so far.</summary>
    public IReadOnlyList<QplDiagnostic> Reported => reported;

    /// <summary>Whether each message is a line of JSON, for a program to read.</summary>
    public bool WritesJson { get; set; }

    /// <summary>Whether a failure lies with the user's input or flags, and not with qplc or the machine.</summary>
    public static bool IsUsersFault(Exception failure) =>
        failure is QplException or UsageException || IsRefusedOption(failure);

    public void Show(IEnumerable<QplDiagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
        {
            reported.Add(diagnostic);
            Write(WritesJson ? MessageJson.Of(diagnostic) : diagnostic.Render(HasColour()));
        }
    }

    /// <summary>Writes one line that is about no place in a file.</summary>
    public void Say(string message) => WriteLine(message, MessageJson.Remark);

    public int Report(Exception failure, bool isVerbose = false)
    {
        switch (failure)
        {
            case QplException refusal:
                Show(refusal.Diagnostics);
                return ExitStatus.Of(refusal.Diagnostics);
            case UsageException:
                Fail(failure.Message);
                return ExitStatus.Usage;
            case ArgumentException argument when IsRefusedOption(argument):
                Fail(WithoutParameterName(argument));
                return ExitStatus.Usage;
            case IOException or UnauthorizedAccessException:
                Fail($"cannot write the output: {QplSource.DescribeFault(failure, "")}");
                return ExitStatus.Usage;
            case OutOfMemoryException:
                Fail("the limit of this process's memory was reached");
                return ExitStatus.Limit;
            default:
                Fail($"internal error, please report it: {(isVerbose ? failure : failure.Message)}");
                return ExitStatus.InternalError;
        }
    }

    /// <summary>The API refuses an unknown input or procedure, or flags that clash, as a wrong argument.</summary>
    private static bool IsRefusedOption(Exception failure) =>
        failure is ArgumentException { ParamName: "options" or "procedure" };

    private static string WithoutParameterName(ArgumentException failure)
    {
        var suffix = new ArgumentException("", failure.ParamName).Message;
        return failure.Message[..^suffix.Length];
    }

    /// <summary>Whether standard error is a terminal, and the user has not asked for plain text.</summary>
    private static bool HasColour()
    {
        if (Environment.GetEnvironmentVariable("NO_COLOR") is not (null or ""))
            return false;
        if (Environment.GetEnvironmentVariable("CLICOLOR_FORCE") is not (null or "" or "0"))
            return true;
        return !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
    }

    private void Fail(string message) => WriteLine(message, MessageJson.Failure);

    private void WriteLine(string message, Func<string, string> asJson) =>
        Write(WritesJson ? asJson(message) : $"qplc: {message}\n");

    private void Write(string text)
    {
        try
        {
            errors.Write(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // With standard error closed or full, the exit status is all that can be said.
        }
    }
}
