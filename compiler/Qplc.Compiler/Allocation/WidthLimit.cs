namespace Qplc.Compiler.Allocation;

/// <summary>
/// The widths at which a <see cref="DeviceChooser"/> stops taking new qubits while any is free.
/// </summary>
/// <param name="ForTime">For a wire that meets no live wire, and could only start sooner.</param>
/// <param name="ForLocality">For any other wire.</param>
internal readonly record struct WidthLimit(int ForTime, int ForLocality)
{
    /// <summary>Devices have about this many qubits.</summary>
    private const int TypicalWidth = 100;

    /// <summary>Twice what is needed leaves room for an ancilla beside each qubit.</summary>
    public static WidthLimit OfMain(int peakLive) =>
        new(Math.Max(TypicalWidth, peakLive), Math.Max(TypicalWidth, 2 * peakLive));

    /// <summary>What a routine takes is multiplied by its callers, so it takes none for time.</summary>
    public static WidthLimit OfRoutine(int peakLive) => OfMain(peakLive) with { ForTime = peakLive };

    public static WidthLimit Exactly(int width) => new(width, width);
}
