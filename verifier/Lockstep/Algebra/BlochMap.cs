using System.Numerics;

namespace Qplc.Verifier.Lockstep.Algebra;

/// <summary>
/// A linear map of the Bloch ball, by the images of X, Y and Z. For one qubit of a gate, it gives
/// the part of each observable that stays on that qubit. An axis that keeps its length is one
/// along which the qubit is only a control.
/// </summary>
internal sealed record BlochMap(Axis OfX, Axis OfY, Axis OfZ)
{
    /// <summary>Enough to tell apart lengths that differ in their last digit.</summary>
    private const int MaxSquarings = 60;

    private double Trace => OfX.X + OfY.Y + OfZ.Z;

    public static BlochMap Of(SmallMatrix gate, int position)
    {
        var gram = new Quadrants(gate, position, position).Gram();
        return new(Image(SmallMatrix.X), Image(SmallMatrix.Y), Image(SmallMatrix.Z));

        Axis Image(SmallMatrix pauli)
        {
            var below = Entry(pauli, 1, 0);
            return new(below.Real, below.Imaginary, Entry(pauli, 0, 0).Real);
        }

        Complex Entry(SmallMatrix pauli, int row, int column)
        {
            var corner = 8 * row + 2 * column;
            var fromZero = gram[corner] * pauli[0, 0] + gram[corner + 1] * pauli[0, 1];
            var fromOne = gram[corner + 4] * pauli[1, 0] + gram[corner + 5] * pauli[1, 1];
            return fromZero + fromOne;
        }
    }

    public Axis Apply(Axis axis) => axis.X * OfX + axis.Y * OfY + axis.Z * OfZ;

    /// <summary>A unit vector that it shortens least, or Z if it keeps nothing of any.</summary>
    public Axis PrincipalAxis()
    {
        var power = new BlochMap(ApplyTranspose(OfX), ApplyTranspose(OfY), ApplyTranspose(OfZ));
        if (power.Trace < 1e-12)
            return Axis.OfZ;

        // The powers of TᵀT tend to a projector, which is the only one whose square keeps its trace.
        for (var i = 0; i < MaxSquarings; i++)
        {
            power = power.NormalisedSquare();
            if (power.Trace > 1 - 1e-9)
                break;
        }

        power = power.NormalisedSquare();
        Axis[] columns = [power.OfX, power.OfY, power.OfZ];
        var longest = columns.MaxBy(column => column.Length);
        return 1 / longest.Length * longest;
    }

    private Axis ApplyTranspose(Axis axis) => new(OfX.Dot(axis), OfY.Dot(axis), OfZ.Dot(axis));

    private BlochMap NormalisedSquare()
    {
        var scale = 1 / (Trace * Trace);
        return new(scale * Apply(OfX), scale * Apply(OfY), scale * Apply(OfZ));
    }
}
