using System.Runtime.InteropServices;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.PauliFrames;
using Qplc.Runtime.PauliFrames.Batches;
using Qplc.Runtime.PauliFrames.Traces;
using Qplc.Verifier.Diagnostics;

namespace Qplc.Verifier.PauliFrames;

/// <summary>Stim's names for them are <c>01</c> and <c>b8</c>.</summary>
internal enum ShotFormat
{
    /// <summary>A line for each shot, with a digit for each bit.</summary>
    Text,

    /// <summary>Eight bits to a byte, the first the least significant. Each shot starts a byte.</summary>
    Packed,
}

/// <summary>
/// Writes shots to a stream, a batch at a time. Within a batch they come path by path, and each is
/// put back in its own place, so that any part of the output is a fair sample too.
/// </summary>
internal sealed class ShotWriter(Stream output, ShotFormat format, int width) : IShotSink
{
    private const int BitsPerByte = 8;

    /// <summary>The eight digits of each value of a byte.</summary>
    private static readonly byte[] Digits = [.. Enumerable.Range(0, 256 * BitsPerByte).Select(DigitAt)];

    private readonly ShotRecords records = new();
    private readonly int bytesPerShot = BytesPerShot(format, width);
    private byte[] buffer = [];

    public void Take(Trace trace, ShotBatch shots)
    {
        if (trace.Fault is { } fault)
            throw new DiagnosticException(fault);
        if (trace.Result is not { } result)
            throw QasmErrors.ShotsUnfinished();

        records.Read(shots, result.Bits);
        foreach (var lane in shots.LanesWhere(Signal.True))
            Put(shots.ShotIn(lane), MemoryMarshal.AsBytes(records[lane]));
    }

    /// <summary>Gives the packed bits of one shot of the batch. They may be padded with zeros.</summary>
    public void Put(int shot, ReadOnlySpan<byte> bits)
    {
        var end = checked((shot + 1) * bytesPerShot);
        if (buffer.Length < end)
            Array.Resize(ref buffer, Math.Max(end, 2 * buffer.Length));

        var place = buffer.AsSpan(end - bytesPerShot, bytesPerShot);
        if (format == ShotFormat.Packed)
            bits[..bytesPerShot].CopyTo(place);
        else
            Spell(bits, place);
    }

    public void EndBatch(int count) => output.Write(buffer, 0, count * bytesPerShot);

    private static int BytesPerShot(ShotFormat format, int width)
    {
        if (format == ShotFormat.Packed)
            return (width + BitsPerByte - 1) / BitsPerByte;
        return width + 1;
    }

    private static byte DigitAt(int index)
    {
        var (value, bit) = Math.DivRem(index, BitsPerByte);
        return (byte)('0' + ((value >> bit) & 1));
    }

    private void Spell(ReadOnlySpan<byte> bits, Span<byte> line)
    {
        var eights = MemoryMarshal.Cast<byte, ulong>(line[..width]);
        var digits = MemoryMarshal.Cast<byte, ulong>(Digits);
        for (var i = 0; i < eights.Length; i++)
            eights[i] = digits[bits[i]];
        for (var i = eights.Length * BitsPerByte; i < width; i++)
            line[i] = Digits[bits[eights.Length] * BitsPerByte + i % BitsPerByte];
        line[width] = (byte)'\n';
    }
}
