namespace Qplc.Language.Support;

/// <summary>
/// How many steps an evaluation may take. The limit is there to stop a program that never ends.
/// One that walks long lists for each of its gates is only slow, so each gate moves the limit on,
/// up to a point. A limit that the user has lowered does not move.
/// </summary>
internal sealed class StepLimit(long maxSteps)
{
    public const long Default = 20_000_000;

    /// <summary>How many steps may lie between one gate and the next, once past the limit.</summary>
    private const long StepsPerGate = 1_000_000;

    /// <summary>A loop that makes more gates than a device can run is likely to be endless.</summary>
    private const int MaxGates = 100_000;

    /// <summary>This many steps take some fifteen seconds.</summary>
    private const long Ceiling = 20 * Default;

    private readonly bool isLowered = maxSteps < Default;
    private long gateCount;

    public long Value { get; private set; } = maxSteps;

    /// <param name="steps">How many have been taken so far.</param>
    public void NoteGate(long steps)
    {
        gateCount++;
        if (!isLowered && gateCount <= MaxGates)
            Value = Math.Max(Value, Math.Min(Ceiling, steps + StepsPerGate));
    }
}
