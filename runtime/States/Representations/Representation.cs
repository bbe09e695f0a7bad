using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>
/// One way to store a quantum state, pure or mixed, of trace 1. Its qubits are the positions 0, 1,
/// and so on, and position i is bit i of a basis state.
/// </summary>
internal abstract class Representation(int width)
{
    /// <summary>An amplitude whose square is this small is rounding error.</summary>
    public const double EpsilonSquared = 1e-28;

    /// <summary>A probability this small is only a sum of such errors.</summary>
    public const double ProbabilityEpsilon = 1e-24;

    /// <summary>Roughly what a representation and its factor take, apart from their contents.</summary>
    private const int OverheadBytes = 200;

    /// <summary>The number of qubits.</summary>
    public int Width { get; } = width;

    /// <summary>At least the number of kets that it takes to write the state as Σ |k⟩⟨k|.</summary>
    public abstract double Rank { get; }

    /// <summary>At least the number of nonzero amplitudes in those kets.</summary>
    public abstract double Size { get; }

    /// <summary>This may change in place and return itself, so copy it first if it is shared.</summary>
    public abstract Representation Apply(Operator gate);

    /// <summary>An immutable representation is its own copy.</summary>
    public virtual Representation Copy() => this;

    /// <summary>
    /// The state of these positions alone, which become 0, 1, and so on, in order. The result may
    /// have more kets than its true rank.
    /// </summary>
    public abstract Representation PartialTrace(int[] kept);

    /// <summary>
    /// The possible results of measuring some positions. Bit i of a result is the value of
    /// <c>positions[i]</c>. This state does not change.
    /// </summary>
    public abstract Readings Measure(int[] positions);

    /// <summary>
    /// The positions that could be measured as either value, or null if finding out is not cheap.
    /// </summary>
    public abstract BitString? UncertainPositions();

    public abstract SparseKets ToSparse();

    public abstract DenseKets ToDense();

    public virtual DensityMatrix ToDensity() => new(Width, ToDense().Kets.OuterProduct());

    /// <summary>
    /// The bits of a mask that are 0 in the index of one significant value, and 1 in another's.
    /// </summary>
    /// <param name="epsilonSquared">A value is significant if its square is more than this.</param>
    protected static BitString VaryingBits(Amplitudes amplitudes, int mask, double epsilonSquared)
    {
        var values = amplitudes.Values;
        var ones = 0;
        var zeros = 0;

        // The two ends differ in every bit, so reading inwards from both usually stops at once.
        var front = 0;
        var back = values.Length - 1;
        while (front <= back && (ones & zeros & mask) != mask)
        {
            if (ComplexSpan.SquaredMagnitude(values[front]) > epsilonSquared)
            {
                ones |= front;
                zeros |= ~front;
            }

            if (ComplexSpan.SquaredMagnitude(values[back]) > epsilonSquared)
            {
                ones |= back;
                zeros |= ~back;
            }

            front++;
            back--;
        }

        return BitString.OfIndex(ones & zeros & mask);
    }

    /// <summary>Counts this against the memory budget. Each constructor calls it.</summary>
    protected void Charge(double contentBytes) => WorkScope.Charge(this, OverheadBytes + contentBytes);
}
