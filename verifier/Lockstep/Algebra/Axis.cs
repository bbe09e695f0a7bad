using System.Numerics;

namespace Qplc.Verifier.Lockstep.Algebra;

/// <summary>A vector in the Bloch ball, which stands for the observable xX + yY + zZ.</summary>
internal readonly record struct Axis(double X, double Y, double Z)
{
    public static Axis OfZ => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public static Axis operator +(Axis a, Axis b)
    {
        return new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);
    }

    public static Axis operator *(double scale, Axis a)
    {
        return new(scale * a.X, scale * a.Y, scale * a.Z);
    }

    public double Dot(Axis other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>A unitary that turns Z into the direction of this axis.</summary>
    public SmallMatrix Basis()
    {
        // Both are the eigenvector. The other would lose its digits in a subtraction.
        if (Z >= 0)
            return WithFirstColumn(Length + Z, new(X, Y));
        return WithFirstColumn(new(X, -Y), Length - Z);
    }

    private static SmallMatrix WithFirstColumn(Complex top, Complex bottom)
    {
        var norm = double.Hypot(top.Magnitude, bottom.Magnitude);
        top /= norm;
        bottom /= norm;
        return new([top, -Complex.Conjugate(bottom), bottom, Complex.Conjugate(top)]);
    }
}
