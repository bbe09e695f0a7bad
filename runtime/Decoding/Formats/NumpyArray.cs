using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>A matrix of bytes or booleans, from NumPy's <c>.npy</c> format.</summary>
internal sealed partial class NumpyArray(byte[] data, int rows, int columns, bool isColumnMajor)
{
    private const int MaxHeaderBytes = 1 << 16;

    private static readonly byte[] Magic = [0x93, .. "NUMPY"u8];

    public int Rows => rows;

    public int Columns => columns;

    public byte this[int row, int column]
    {
        get
        {
            if (isColumnMajor)
                return data[column * rows + row];
            return data[row * columns + column];
        }
    }

    /// <summary>Reads an array as IBM Runtime stores it: saved, compressed, then in base 64.</summary>
    public static NumpyArray Decode(CountsFile file, string base64)
    {
        try
        {
            using MemoryStream compressed = new(Convert.FromBase64String(base64));
            using ZLibStream stream = new(compressed, CompressionMode.Decompress);
            return Read(file, stream);
        }
        catch (Exception failure) when (failure is FormatException or InvalidDataException or IOException)
        {
            throw RuntimeDiagnostics.DamagedArray(file.Find("ndarray"));
        }
    }

    private static NumpyArray Read(CountsFile file, Stream stream)
    {
        var place = file.Find("ndarray");
        var header = ReadHeader(stream);
        if (!ByteType().IsMatch(header))
            throw RuntimeDiagnostics.ArrayIsNotBits(place);

        var axes = Shape().Match(header).Groups["axis"].Captures;
        var shape = axes.Select(axis => int.Parse(axis.Value, CultureInfo.InvariantCulture)).ToList();
        if (shape is not [.. var sweep, var rows, var columns] || columns == 0)
            throw RuntimeDiagnostics.ArrayIsNotBits(place);
        if (sweep.Exists(size => size != 1))
            throw RuntimeDiagnostics.TooManyAxes(place);

        var bytes = (long)rows * columns;
        if (bytes > Math.Min(file.MaxBytes, Array.MaxLength))
            throw RuntimeDiagnostics.ArrayTooLarge(place, bytes);

        var data = new byte[bytes];
        stream.ReadExactly(data);
        var isColumnMajor = header.Contains("'fortran_order': True");
        return new(data, rows, columns, isColumnMajor);
    }

    /// <summary>After the magic come a version, the header's length, and a Python dictionary.</summary>
    private static string ReadHeader(Stream stream)
    {
        var start = new byte[Magic.Length + 2];
        stream.ReadExactly(start);

        // Version 1 gives the length in two bytes, and later versions in four.
        var lengthBytes = new byte[4];
        stream.ReadExactly(lengthBytes, 0, 2);
        if (start[Magic.Length] > 1)
            stream.ReadExactly(lengthBytes, 2, 2);

        var length = BinaryPrimitives.ReadUInt32LittleEndian(lengthBytes);
        if (!start.StartsWith(Magic) || length > MaxHeaderBytes)
            throw new InvalidDataException();

        var header = new byte[length];
        stream.ReadExactly(header);
        return Encoding.Latin1.GetString(header);
    }

    [GeneratedRegex(@"'descr': '\|(?:u1|i1|b1)'")]
    private static partial Regex ByteType();

    [GeneratedRegex(@"'shape': \((?:(?<axis>[0-9]{1,9})(?:, ?|(?=\))))*\)")]
    private static partial Regex Shape();
}
