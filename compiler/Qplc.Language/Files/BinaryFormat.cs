using System.Text;

namespace Qplc.Language.Files;

/// <summary>Recognises a file that is not text, so that no message shows its bytes.</summary>
internal static class BinaryFormat
{
    private const int SampleLength = 8192;

    /// <summary>A text may hold a stray control character. Random bytes have one in nine.</summary>
    private const double MaxShareOfControls = 0.02;
    private const int MaxStrayControls = 2;

    private const double MinShareOfAscii = 0.1;

    /// <summary>How each format starts, with a character for each byte.</summary>
    private static readonly (string Magic, string Kind)[] Signatures =
    [
        ("\u0093NUMPY", "a NumPy array"),
        ("PK\u0003\u0004", "a ZIP archive, such as .xlsx or .npz"),
        ("\u00D0\u00CF\u0011\u00E0", "an Office document"),
        ("\u001F\u008B", "compressed with gzip"),
        ("BC\u00C0\u00DE", "LLVM bitcode, such as QIR"),
        ("\u0089HDF", "HDF5"),
        ("\u0089PNG", "a PNG image"),
        ("%PDF-", "a PDF document"),
        ("\u007FELF", "an executable"),
    ];

    /// <summary>What kind of binary file some bytes are, if their start shows that.</summary>
    public static string? Identify(ReadOnlySpan<byte> bytes)
    {
        // A text can start with this word too, but QPY goes on with a small version number.
        if (bytes.StartsWith("QISKIT"u8) && bytes["QISKIT".Length..] is [< 32, < 32, ..])
            return "Qiskit's QPY";
        if (bytes is [0x80, >= 2 and <= 5, ..])
            return "a Python pickle";

        var start = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 8)]);
        return Array.Find(Signatures, each => start.StartsWith(each.Magic, StringComparison.Ordinal)).Kind;
    }

    /// <summary>Whether bytes of no known format decoded to something that nobody wrote.</summary>
    public static bool IsNoise(ReadOnlySpan<byte> bytes, string decoded)
    {
        var sample = decoded[..Math.Min(decoded.Length, SampleLength)];
        var controls = sample.Count(IsUnusualControl);
        if (controls > MaxStrayControls && controls > MaxShareOfControls * sample.Length)
            return true;

        // A NUL at the start was taken for UTF-16, as which noise gives letters of all scripts.
        var ascii = sample.Count(character => character is '\n' or (>= ' ' and <= '~'));
        return bytes is [0, _, ..] or [_, 0, ..] && ascii < MinShareOfAscii * sample.Length;
    }

    private static bool IsUnusualControl(char character) =>
        character < ' ' && !char.IsWhiteSpace(character) && character != '\e';
}
