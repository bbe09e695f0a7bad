namespace Qplc.Verifier.Comparison;

/// <summary>How a file fares under noise.</summary>
/// <param name="Fidelity">Its fidelity to the source.</param>
/// <param name="Overflow">The probability that it overflows.</param>
/// <param name="Invalid">The probability that its bits encode no value.</param>
internal sealed record NoisyRun(double Fidelity, double Overflow, double Invalid);
