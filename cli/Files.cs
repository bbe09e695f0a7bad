using Qplc.Language.Text;

namespace Qplc.Cli;

/// <summary>Wrong usage or an unusable file: one line, and status 2.</summary>
internal sealed class UsageException(string message) : Exception(message);

internal static class Files
{
    public static SourceText Read(string path)
    {
        try
        {
            using var reader = path == "-" ? new StreamReader(Console.OpenStandardInput()) : new StreamReader(path);
            return new(path == "-" ? "<stdin>" : path, reader.ReadToEnd());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"cannot read '{path}': {Reason(failure, path)}");
        }
    }

    /// <summary>Replaces the file in one step, so that a failure leaves the old one.</summary>
    public static void Write(string path, string text)
    {
        var draft = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            // A device such as /dev/stdout is written to, never replaced.
            if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal))
            {
                File.WriteAllText(path, text);
                return;
            }

            File.WriteAllText(draft, text);
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw new UsageException($"cannot write '{path}': {Reason(failure, path)}");
        }
    }

    private static string Reason(Exception failure, string path) =>
        failure is FileNotFoundException or DirectoryNotFoundException ? "no such file or folder"
        : Directory.Exists(path) ? "it is a folder"
        : failure.Message;
}
