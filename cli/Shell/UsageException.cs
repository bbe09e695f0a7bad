namespace Qplc.Cli.Shell;

/// <summary>Wrong usage or an unusable file: one line, and status 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
