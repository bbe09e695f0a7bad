using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Qplc.Language.Files;

/// <summary>Turns a file's bytes into text, in whichever encoding an editor or a shell saved it.</summary>
internal static class TextDecoder
{
    private const int Windows1252 = 1252;

    private static Encoding BigEndianUtf32 => new UTF32Encoding(bigEndian: true, byteOrderMark: false);

    public static string Decode(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            // Byte order marks.
            [0xEF, 0xBB, 0xBF, .. var rest] => DecodeUtf8(rest),
            [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.UTF32.GetString(rest),
            [0, 0, 0xFE, 0xFF, .. var rest] => BigEndianUtf32.GetString(rest),
            [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
            [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),

            // No text holds a NUL, so this one is half of an ASCII character in UTF-16.
            [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),

            _ => DecodeUtf8(bytes),
        };

    /// <summary>
    /// Reads each byte that is not valid UTF-8 as Windows-1252. That serves files in that code page,
    /// and also files in which two editors have mixed the encodings.
    /// </summary>
    private static string DecodeUtf8(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        var fallback = CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
        var text = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(
                bytes,
                text.AsSpan(length),
                out var bytesRead,
                out var charsWritten,
                replaceInvalidSequences: false
            );
            length += charsWritten;
            if (status == OperationStatus.Done)
                return new(text, 0, length);

            var invalidByte = bytes.Slice(bytesRead, 1);
            length += fallback.GetChars(invalidByte, text.AsSpan(length));
            bytes = bytes[(bytesRead + 1)..];
        }
    }
}
