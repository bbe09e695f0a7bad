namespace Qplc.Cli.Shell;

/// <summary>Opens standard output and standard error, either of which the shell may have closed.</summary>
internal static class StandardStreams
{
    public static (Stream Output, Stream Errors) Open()
    {
        // Opening one takes the lowest free descriptor, which would then pass for the other.
        var hasOutput = IsOpen(Console.OpenStandardOutput);
        var hasErrors = IsOpen(Console.OpenStandardError);
        var output = hasOutput ? Console.OpenStandardOutput() : new ClosedOutput();
        var errors = hasErrors ? Console.OpenStandardError() : Stream.Null;
        return (output, errors);
    }

    private static bool IsOpen(Func<Stream> open)
    {
        try
        {
            open().Dispose();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Fails only when written to, so that a command with <c>-o</c> still works.</summary>
    private sealed class ClosedOutput : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            throw new IOException("standard output is closed");
    }
}
