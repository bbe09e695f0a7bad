namespace Qplc.Cli.Shell;

/// <summary>Scripts rely on these numbers: see docs/commands.md.</summary>
internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Usage = 2;
    public const int Limit = 3;
    public const int InternalError = 70;

    public static int Of(IReadOnlyList<QplDiagnostic> diagnostics)
    {
        if (diagnostics.Any(diagnostic => diagnostic.Severity == QplSeverity.Error))
            return Failure;
        if (diagnostics.Any(diagnostic => diagnostic.Severity == QplSeverity.Limit))
            return Limit;
        return Success;
    }

    public static int Of(QplVerification result)
    {
        if (result.Passes)
            return Success;
        if (result.Verdict == QplVerdict.Different)
            return Failure;
        return Limit;
    }

    /// <summary>The status of a command that worked on several files.</summary>
    public static int Gravest(IReadOnlySet<int> statuses)
    {
        int[] gravestFirst = [Usage, Failure, Limit];
        return gravestFirst.FirstOrDefault(statuses.Contains, Success);
    }
}
