namespace Qplc.Runtime.Interpretation.Values;

/// <summary>What is kept with a stored value, so that finding it out needs no walk.</summary>
/// <param name="NodeCount">
/// How many nodes printing the value would visit. Each <c>copy</c> can double this, so it may be
/// too large for an integer.
/// </param>
internal readonly record struct Footprint(bool HasQubits, double NodeCount)
{
    public static Footprint operator +(Footprint left, Footprint right) =>
        new(left.HasQubits || right.HasQubits, left.NodeCount + right.NodeCount);
}
