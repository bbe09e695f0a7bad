using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Files;

/// <summary>Reads every input file: programs, their imports, OpenQASM and counts.</summary>
internal static class SourceFile
{
    private const int BlockBytes = 1 << 14;

    /// <summary>Whether a failure to read or write is caused by the file or its path.</summary>
    public static bool IsFileError(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException;

    /// <summary>Why a file could not be read or written, in a few words and without its path.</summary>
    public static string DescribeFailure(Exception failure, string path)
    {
        if (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
            return "no such file or folder";
        if (Directory.Exists(path))
            return "it is a folder";
        if (failure is UnauthorizedAccessException)
            return "permission denied";

        // .NET puts " : 'PATH'" after the operating system's message.
        return failure.Message.Split(" : '")[0];
    }

    public static SourceText Read(string path, ReadingLimits limits)
    {
        FileStreamOptions options = new() { Share = FileShare.ReadWrite, BufferSize = 0 };
        using FileStream stream = new(path, options);
        return Read(path, stream, limits);
    }

    /// <summary>The size is checked after each block, because a pipe may never end.</summary>
    public static SourceText Read(string name, Stream stream, ReadingLimits limits)
    {
        var maxMegabytes = limits.Megabytes ?? ReadingLimits.FileMegabytes;
        using MemoryStream content = new();
        var block = new byte[BlockBytes];
        while (true)
        {
            var count = stream.Read(block);
            if (count == 0)
                break;
            content.Write(block, 0, count);
            RequireSize(name, content.Length, maxMegabytes);
        }

        var bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        if (BinaryFormat.Identify(bytes) is { } kind)
            throw LanguageErrors.BinaryFile(name, kind).ToException();

        var text = TextDecoder.Decode(bytes);
        if (BinaryFormat.IsNoise(bytes, text))
            throw LanguageErrors.BinaryFile(name, kind: null).ToException();
        return new(name, text) { Limits = limits };
    }

    /// <summary>Checks the lower limit that holds for a QPL program.</summary>
    public static void RequireProgramSize(SourceText program)
    {
        var maxMegabytes = program.Limits.Megabytes ?? ReadingLimits.ProgramMegabytes;
        RequireSize(program.Name, program.Text.Length, maxMegabytes);
    }

    private static void RequireSize(string name, long size, int maxMegabytes)
    {
        if (size > (long)maxMegabytes << 20)
            throw LanguageErrors.FileTooLarge(name, maxMegabytes).ToException();
    }
}
