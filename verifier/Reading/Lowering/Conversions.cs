using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using static Qplc.Verifier.Reading.Code.TypeKind;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Casts, written or implied. An integer that does not fit wraps, or in a strict file is a fault.</summary>
internal sealed class Conversions(bool isStrict)
{
    public bool IsStrict => isStrict;

    public static BigInteger Mask(int width) => (BigInteger.One << width) - 1;

    public static BigInteger Wrap(BigInteger value, QasmType type)
    {
        if (Fits(value, type))
            return value;
        var low = value & Mask(type.Width);
        return type.Kind == Int && low.GetBitLength() == type.Width
            ? low - (BigInteger.One << type.Width)
            : low;
    }

    public static double Radians(BigInteger pattern, int width) =>
        Math.ScaleB((double)pattern, -width) * Math.Tau;

    public BigInteger Fit(BigInteger value, QasmType type, SourceSpan span) =>
        isStrict && !Fits(value, type)
            ? throw QasmErrors.Fault(
                span,
                $"{value} does not fit in {type}, and not every toolchain wraps it"
            )
            : Wrap(value, type);

    public Expression To(QasmType type, Expression value, SourceSpan span)
    {
        var from = value.Type;
        if (from == type && value is not Constant)
            return value;
        var convert = type.IsArray ? null : Between(from, type, span);
        return convert is null
            ? throw QasmErrors.Unreadable(span, $"a value of type {from} cannot become {type}")
            : Folding.Map(type, value, convert);
    }

    private static bool Fits(BigInteger value, QasmType type) =>
        type.Kind == Int
            ? value.GetBitLength() < type.Width
            : value.Sign >= 0 && value.GetBitLength() <= type.Width;

    private static Scalar Finite(Scalar value, SourceSpan span) =>
        double.IsFinite(value.Number.Real)
            ? value
            : throw QasmErrors.Fault(span, "this is not a finite number");

    /// <summary>The nearest angle, with ties to even.</summary>
    private static Scalar ToAngle(double radians, QasmType type) =>
        new(Wrap(new(Math.Round(Math.ScaleB(radians / Math.Tau % 1, type.Width))), type));

    private static Scalar Rounded(Complex number, QasmType type) =>
        Scalar.Of(
            type.Width switch
            {
                <= 16 => new((double)(Half)number.Real, (double)(Half)number.Imaginary),
                <= 32 => new((float)number.Real, (float)number.Imaginary),
                _ => number,
            }
        );

    private Func<Scalar, Scalar>? Between(QasmType from, QasmType to, SourceSpan span) =>
        (from.Kind, to.Kind) switch
        {
            (Duration, Duration) => value => value,
            (Duration, _) or (_, Duration or Qubit) => null,
            (Float or TypeKind.Complex, TypeKind.Complex) or (Float, Float) => value =>
                Rounded(value.Number, to),
            (TypeKind.Complex, _) => null,
            (Float, Bool) => value => Scalar.Of(value.Number.Real != 0),
            (Float, Int or Uint) => value => new(Fit(new(Finite(value, span).Number.Real), to, span)),
            (Float, Angle) => value => ToAngle(Finite(value, span).Number.Real, to),
            (Float, _) => null,
            (_, Bool) => value => Scalar.Of(value.IsTrue),
            (Angle, Float or TypeKind.Complex) => value => Rounded(Radians(value.Whole, from.Width), to),
            (_, Float or TypeKind.Complex) => value => Rounded((double)value.Whole, to),
            (Angle, Angle) => value => new(value.Whole << (to.Width - from.Width)),
            (Bit, Bit or Angle) or (Angle, Bit) => from.Width == to.Width ? value => value : null,
            (Angle, _) => null,
            (_, Angle) => value => ToAngle((double)value.Whole, to),
            _ => value => new(Fit(value.Whole, to, span)),
        };
}
