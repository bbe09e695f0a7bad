namespace Qplc.Cli;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Usage = 2;
    public const int Limit = 3;
    public const int InternalError = 70;
}
