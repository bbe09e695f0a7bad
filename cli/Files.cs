using System.CommandLine;
using System.Text;
using Qplc.Language.Text;

namespace Qplc.Cli;

/// <summary>Wrong usage or an unusable file: one line, and status 2.</summary>
internal sealed class UsageException(string message) : Exception(message);

internal static class Files
{
    /// <summary>The argument of a verb that takes one file or more.</summary>
    public static Argument<string[]> Many(string description)
    {
        Argument<string[]> files = new("files")
        {
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };

        // A list of files would otherwise swallow a mistyped flag.
        files.Validators.Add(given =>
        {
            foreach (
                var token in given.Tokens.Where(token =>
                    token.Value is ['-', _, ..] && !File.Exists(token.Value)
                )
            )
                given.AddError($"Unrecognized command or argument '{token.Value}'.");
        });
        return files;
    }

    public static SourceText Read(string path, ReadingLimits? limits = null)
    {
        try
        {
            limits ??= ReadingLimits.Default;
            return path == "-"
                ? SourceFile.Read("<stdin>", Console.OpenStandardInput(), limits)
                : SourceFile.Read(path, limits);
        }
        catch (Exception failure) when (SourceFile.IsFileFault(failure))
        {
            throw new UsageException($"cannot read '{path}': {SourceFile.Reason(failure, path)}");
        }
    }

    /// <summary>Replaces the file in one step, so that a failure leaves the old one. A link, and the file's permissions, stay.</summary>
    public static void Write(string path, string text)
    {
        try
        {
            if (!WriteIfStream(path, text))
                Replace(
                    new FileInfo(path) is { LinkTarget: not null } link
                        ? link.ResolveLinkTarget(true)!.FullName
                        : path,
                    text
                );
        }
        catch (Exception failure) when (SourceFile.IsFileFault(failure))
        {
            throw new UsageException($"cannot write '{path}': {SourceFile.Reason(failure, path)}");
        }
    }

    /// <summary>A pipe, or a device such as /dev/stdout, is written to and never replaced.</summary>
    private static bool WriteIfStream(string path, string text)
    {
        if (!File.Exists(path))
            return false;

        using FileStream stream = new(
            path,
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite,
            bufferSize: 0
        );
        string?[] names =
        [
            Path.GetFullPath(path),
            File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName,
        ];
        if (stream.CanSeek && !names.Any(name => Path.GetDirectoryName(name) is "/dev" or "/dev/fd"))
            return false;
        if (stream.CanSeek)
            stream.Seek(0, SeekOrigin.End);
        stream.Write(Encoding.UTF8.GetBytes(text));
        return true;
    }

    private static void Replace(string path, string text)
    {
        var draft = Path.Combine(
            Path.GetDirectoryName(Path.GetFullPath(path)) ?? "",
            $".qplc-{Path.GetRandomFileName()}"
        );
        try
        {
            File.WriteAllBytes(draft, Encoding.UTF8.GetBytes(text));
            if (File.Exists(path) && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
