using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>Converts values between types, for casts that are written or implied.</summary>
/// <param name="isStrict">Whether an integer that does not fit is a fault, or wraps.</param>
/// <param name="isVersion2">Whether a single bit keeps the lowest bit of a number, as pytket's does.</param>
internal sealed class Conversions(bool isStrict, bool isVersion2 = false)
{
    public bool IsStrict => isStrict;

    /// <summary>Brings an exact integer into the range of a type.</summary>
    public Scalar Narrow(BigInteger value, QasmType type, SourceSpan span)
    {
        if (isStrict && !FixedWidth.Fits(value, type))
            throw QasmErrors.IntegerOverflow(span, value, type.ToString());
        return FixedWidth.Wrap(value, type);
    }

    public Expression To(QasmType type, Expression value, SourceSpan span)
    {
        // A literal may be wider than its type, so a constant is converted even to its own type.
        if (value.Type == type && value is not Constant)
            return value;

        if (FindConverter(value.Type, type, span) is not { } convert)
            throw QasmErrors.CannotConvert(span, value.Type.ToString(), type.ToString());
        return Folding.Map(type, value, convert).Computing(OperationBetween(value.Type, type));
    }

    private static IntegerOperation OperationBetween(QasmType from, QasmType to)
    {
        if (!from.IsInteger || !to.IsInteger)
            return IntegerOperation.Other;
        if (to.Kind == TypeKind.Bool)
            return IntegerOperation.IsNotZero;
        return IntegerOperation.Convert;
    }

    /// <summary>Returns null if OpenQASM has no such conversion.</summary>
    private Func<Scalar, Scalar>? FindConverter(QasmType from, QasmType to, SourceSpan span)
    {
        if (to.IsArray)
            return null;

        return from.Kind switch
        {
            TypeKind.Duration when to.Kind == TypeKind.Duration => value => value,
            TypeKind.Complex when to.Kind == TypeKind.Complex => value => Round(value.Number, to),
            TypeKind.Duration or TypeKind.Complex => null,
            TypeKind.Float => FromFloat(from, to, span),
            TypeKind.Angle => FromAngle(from, to),
            _ when from.IsInteger => FromInteger(from, to, span),
            _ => throw new UnreachableException(),
        };
    }

    private Func<Scalar, Scalar>? FromFloat(QasmType from, QasmType to, SourceSpan span) =>
        to.Kind switch
        {
            TypeKind.Bool => value => Scalar.Of(value.Real != 0),
            TypeKind.Int or TypeKind.Uint => value => Narrow(Truncate(value, span), to, span),
            TypeKind.Angle => value => FixedWidth.FromTurns(Turns(value, from, span), to),
            TypeKind.Float or TypeKind.Complex => value => Round(value.Number, to),
            TypeKind.Bit or TypeKind.Duration or TypeKind.Qubit => null,
            _ => throw new UnreachableException(),
        };

    private static Func<Scalar, Scalar>? FromAngle(QasmType from, QasmType to) =>
        to.Kind switch
        {
            TypeKind.Bool => value => Scalar.Of(value.IsTrue),
            TypeKind.Bit => Reinterpret(from, to),
            TypeKind.Angle => value => new Scalar(value.Integer << (to.Width - from.Width)),
            TypeKind.Float or TypeKind.Complex => value =>
                Round(FixedWidth.ToRadians(value.Integer, from.Width), to),
            TypeKind.Int or TypeKind.Uint or TypeKind.Duration or TypeKind.Qubit => null,
            _ => throw new UnreachableException(),
        };

    private Func<Scalar, Scalar>? FromInteger(QasmType from, QasmType to, SourceSpan span) =>
        to.Kind switch
        {
            TypeKind.Bool => value => Scalar.Of(value.IsTrue),
            TypeKind.Bit when from.IsRegister => Reinterpret(from, to),
            TypeKind.Bit when ActsAsBool(to) => value => Scalar.Of(value.IsTrue),
            TypeKind.Angle when from.Kind == TypeKind.Bit => Reinterpret(from, to),
            _ when to.IsInteger => value => Narrow(value.Integer, to, span),
            TypeKind.Angle => value => FixedWidth.FromTurns((double)value.Integer / Math.Tau, to),
            TypeKind.Float or TypeKind.Complex => value => Round((double)value.Integer, to),
            TypeKind.Duration or TypeKind.Qubit => null,
            _ => throw new UnreachableException(),
        };

    /// <summary>The specification makes a single bit and a <c>bool</c> interchangeable.</summary>
    private bool ActsAsBool(QasmType bits) => !bits.IsRegister && !isStrict && !isVersion2;

    /// <summary>A whole turn is 2π in the precision of the float, so that its π is exactly half.</summary>
    private static double Turns(Scalar radians, QasmType type, SourceSpan span) =>
        RequireFinite(radians, span) / RoundPart(Math.Tau, type.Width);

    /// <summary>Keeps the bits as they are, which needs equal widths.</summary>
    private static Func<Scalar, Scalar>? Reinterpret(QasmType from, QasmType to)
    {
        if (from.Width != to.Width)
            return null;
        return value => value;
    }

    private static BigInteger Truncate(Scalar value, SourceSpan span) => new(RequireFinite(value, span));

    private static double RequireFinite(Scalar value, SourceSpan span)
    {
        if (!double.IsFinite(value.Real))
            throw QasmErrors.NotFinite(span);
        return value.Real;
    }

    /// <summary>Rounds to half, single or double precision, by the width of a type.</summary>
    private static Scalar Round(Complex number, QasmType type)
    {
        var real = RoundPart(number.Real, type.Width);
        var imaginary = RoundPart(number.Imaginary, type.Width);
        return Scalar.Of(new Complex(real, imaginary));
    }

    private static double RoundPart(double number, int width) =>
        width switch
        {
            <= 16 => (double)(Half)number,
            <= 32 => (float)number,
            _ => number,
        };
}
