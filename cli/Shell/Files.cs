using System.Runtime.InteropServices;
using System.Text;

namespace Qplc.Cli.Shell;

/// <summary>Reads and writes the files that the user names, and turns their faults into usage errors.</summary>
internal static class Files
{
    /// <summary>The name that stands for standard input or standard output.</summary>
    public const string StandardStream = "-";

    /// <summary>How much text is collected before it is written.</summary>
    public const int BufferChars = 1 << 16;

    /// <summary>Linux gives up on a path after as many.</summary>
    private const int MaxLinks = 40;

    /// <summary>All that qplc writes is in this, whatever the locale, so that it is the same bytes everywhere.</summary>
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <param name="name">What the file is called in place of its path, if anything.</param>
    public static QplSource Read(string path, string? name, QplReadingLimits limits)
    {
        try
        {
            if (path == StandardStream)
                return QplSource.FromStream(Console.OpenStandardInput(), name ?? "<stdin>", limits);
            if (name is null)
                return QplSource.FromFile(path, limits);

            using var stream = File.OpenRead(path);
            return QplSource.FromStream(stream, name, limits);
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
    public static void WriteText(string path, Action<TextWriter> write)
    {
        Write(path, WriteAsUtf8);

        void WriteAsUtf8(Stream stream)
        {
            using StreamWriter writer = new(stream, Utf8, BufferChars, leaveOpen: true);
            write(writer);
        }
    }

    /// <summary>The same, for bytes.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        try
        {
            if (Path.EndsInDirectorySeparator(path))
                throw new IOException("it names a folder");
            if (!TryWriteToStream(path, write))
                Replace(FollowLinks(path), write);
        }
        catch (Exception failure) when (ErrorChannel.IsUsersFault(failure))
        {
            // What makes the content has refused an option, which is no fault of the file's.
            throw;
        }
        catch (Exception failure) when (QplSource.DescribeFault(failure, path) is { } reason)
        {
            throw new UsageException($"cannot write '{path}': {reason}");
        }
    }

    /// <summary>
    /// Whether writing one path would replace the file at another. A hard link is safe, since
    /// writing gives its name a new file.
    /// </summary>
    public static bool WouldReplace(string written, string read)
    {
        // The shell may have opened a file as standard input.
        if (read == StandardStream)
            read = "/dev/stdin";

        // Only Linux tells names apart by their case as a rule.
        var comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        var target = FollowLinks(written);
        return !IsDevice(target) && target.Equals(FollowLinks(read), comparison);
    }

    /// <summary>The full path with no link in it, as the file's name or as any of its folders.</summary>
    private static string FollowLinks(string path)
    {
        var fullPath = Path.GetFullPath(path);
        var resolved = Path.GetPathRoot(fullPath)!;
        Stack<string> pending = new(NamesIn(fullPath).Reverse());
        var linksFollowed = 0;
        while (pending.TryPop(out var name))
        {
            var next = Path.GetFullPath(Path.Combine(resolved, name));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                resolved = next;
                continue;
            }

            linksFollowed++;
            if (linksFollowed > MaxLinks)
                throw new IOException("too many levels of symbolic links");
            if (Path.IsPathRooted(target))
                resolved = Path.GetPathRoot(target)!;
            foreach (var part in NamesIn(target).Reverse())
                pending.Push(part);
        }

        return resolved;
    }

    private static string[] NamesIn(string path)
    {
        char[] separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
        var root = Path.GetPathRoot(path) ?? "";
        return path[root.Length..].Split(separators, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>A pipe, or a device such as /dev/stdout, is written to and never replaced.</summary>
    private static bool TryWriteToStream(string path, Action<Stream> write)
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

        write(stream);
        return true;
    }

    private static bool IsDevice(string fullPath) =>
        Path.GetDirectoryName(fullPath) is "/dev" or "/dev/fd" or "/dev/pts";

    private static void Replace(string fullPath, Action<Stream> write)
    {
        var folder = Path.GetDirectoryName(fullPath) ?? "";
        var draft = Path.Combine(folder, $".qplc-{Path.GetRandomFileName()}");
        using var interruption = DeleteOn(PosixSignal.SIGINT, draft);
        using var termination = DeleteOn(PosixSignal.SIGTERM, draft);
        try
        {
            using (var stream = File.Create(draft))
                write(stream);
            if (File.Exists(fullPath) && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(draft, File.GetUnixFileMode(fullPath));
            File.Move(draft, fullPath, overwrite: true);
        }
        finally
        {
            DeleteIfThere(draft);
        }
    }

    /// <summary>A signal ends the process without running <c>finally</c> blocks.</summary>
    private static PosixSignalRegistration DeleteOn(PosixSignal signal, string draft) =>
        PosixSignalRegistration.Create(signal, _ => DeleteIfThere(draft));

    private static void DeleteIfThere(string path)
    {
        if (File.Exists(path))
            File.Delete(path);
    }
}
