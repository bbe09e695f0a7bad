using System.Text;

namespace Qplc.Cli.Shell;

/// <summary>Reads and writes the files that the user names, and turns their faults into usage errors.</summary>
internal static class Files
{
    /// <summary>The name that stands for standard input or standard output.</summary>
    public const string StandardStream = "-";

    public static QplSource Read(string path, QplReadingLimits limits)
    {
        try
        {
            if (path == StandardStream)
                return QplSource.FromStream(Console.OpenStandardInput(), "<stdin>", limits);
            return QplSource.FromFile(path, limits);
        }
        catch (Exception failure) when (QplSource.DescribeFault(failure, path) is { } reason)
        {
            throw new UsageException($"cannot read '{path}': {reason}");
        }
    }

    /// <summary>
    /// Replaces the file in one step, so that a failure leaves the old one.
    /// A link, and the file's permissions, stay.
    /// </summary>
    public static void Write(string path, string text)
    {
        try
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            if (!TryWriteToStream(path, bytes))
                Replace(FollowLinks(path), bytes);
        }
        catch (Exception failure) when (QplSource.DescribeFault(failure, path) is { } reason)
        {
            throw new UsageException($"cannot write '{path}': {reason}");
        }
    }

    private static string FollowLinks(string path)
    {
        FileInfo file = new(path);
        if (file.LinkTarget is null)
            return file.FullName;
        return file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>A pipe, or a device such as /dev/stdout, is written to and never replaced.</summary>
    private static bool TryWriteToStream(string path, byte[] bytes)
    {
        if (!File.Exists(path))
            return false;

        FileStreamOptions unbuffered = new()
        {
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
            BufferSize = 0,
        };
        using FileStream stream = new(path, unbuffered);
        if (stream.CanSeek)
        {
            if (!IsDevice(Path.GetFullPath(path)) && !IsDevice(FollowLinks(path)))
                return false;
            stream.Seek(0, SeekOrigin.End);
        }

        stream.Write(bytes);
        return true;
    }

    private static bool IsDevice(string fullPath) => Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd";

    private static void Replace(string fullPath, byte[] bytes)
    {
        var folder = Path.GetDirectoryName(fullPath) ?? "";
        var draft = Path.Combine(folder, $".qplc-{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllBytes(draft, bytes);
            if (File.Exists(fullPath) && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(draft, File.GetUnixFileMode(fullPath));
            File.Move(draft, fullPath, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
