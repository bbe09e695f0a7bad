using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Qplc.Language.Text;

/// <summary>The one place where bytes become text: programs, their imports, OpenQASM and counts.</summary>
internal static class SourceFile
{
    /// <summary>Whether a failure of <see cref="Read(string, ReadingLimits)"/>, or of writing, lies with the file or its path.</summary>
    public static bool IsFileFault(Exception failure) =>
        failure is IOException or UnauthorizedAccessException or ArgumentException;

    public static string Reason(Exception failure, string path) =>
        failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException
            ? "no such file or folder"
        : Directory.Exists(path) ? "it is a folder"
        : failure is UnauthorizedAccessException ? "permission denied"
        : failure.Message.Split(" : '")[0];

    public static SourceText Read(string path, ReadingLimits limits)
    {
        using FileStream stream = new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite,
            bufferSize: 0
        );
        return Read(path, stream, limits);
    }

    public static SourceText Read(string name, Stream stream, ReadingLimits limits)
    {
        using MemoryStream bytes = new();
        var block = new byte[1 << 14];
        while (stream.Read(block) is > 0 and var count)
        {
            bytes.Write(block, 0, count);
            limits.RequireSize(name, bytes.Length, ReadingLimits.FileMegabytes);
        }

        return new(name, Decode(bytes.GetBuffer().AsSpan(0, (int)bytes.Length))) { Limits = limits };
    }

    // No text holds a NUL, so one among the first two bytes is half of an ASCII character in UTF-16.
    private static string Decode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, .. var rest] => DecodeUtf8(rest),
            [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.UTF32.GetString(rest),
            [0, 0, 0xFE, 0xFF, .. var rest] => new UTF32Encoding(
                bigEndian: true,
                byteOrderMark: false
            ).GetString(rest),
            [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
            [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
            [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ => DecodeUtf8(bytes),
        };

    /// <summary>A byte that is not UTF-8 is read as Windows-1252, which also serves a file that two editors have saved.</summary>
    private static string DecodeUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(
                bytes,
                text.AsSpan(length),
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status == OperationStatus.Done)
                return new(text, 0, length);
            length += windows.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }
}
