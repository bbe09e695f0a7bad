namespace Qplc.Verifier.Reading.Gates;

/// <summary>A named gate, from a library or from the file.</summary>
internal abstract class Gate(int parameterCount, int qubitCount)
{
    /// <summary>The limit on the steps that one use of a gate expands to.</summary>
    public const int MaxSteps = 2_000_000;

    public int ParameterCount => parameterCount;

    public int QubitCount => qubitCount;

    /// <summary>
    /// The gate's steps for some angles. They include its global phase, which a control makes
    /// observable. The array may be shared, so callers must not change it.
    /// </summary>
    public abstract GateStep[] Expand(double[] arguments);
}
