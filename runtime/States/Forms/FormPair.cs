using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States.Forms;

/// <summary>A distance, and a measurement that shows it: a state to test for, and the probability of finding it in each.</summary>
internal readonly record struct Contrast(double Distance, Form? Probe, double First, double Second);

/// <summary>Two states of the same qubits, to be compared.</summary>
internal abstract class FormPair
{
    /// <summary>A distance that is only rounding.</summary>
    public const double Rounding = 2e-13;

    public static FormPair Of(Form first, Form second) =>
        (FormPair?)OfTableaux(first, second) ?? new AmplitudePair(first, second);

    /// <summary>Null unless one is a tableau and the other can become one.</summary>
    public static TableauPair? OfTableaux(Form first, Form second) =>
        (first is Tableau || second is Tableau)
        && Recognition.Of(first) is { } a
        && Recognition.Of(second) is { } b
            ? new(a, b)
            : null;

    /// <summary>At least the trace distance, and cheaper.</summary>
    public abstract double DistanceBound();

    public abstract double RootFidelity();

    /// <summary>The trace distance of the weighted states, or else the trace of the positive part of first − second.</summary>
    public abstract Contrast Contrast(double weight, double otherWeight, bool excessOnly);
}
