using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using static Qplc.Verifier.Reading.Code.TypeKind;
using static Qplc.Verifier.Reading.Lowering.Folding;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>The types and values of the operators that read both operands.</summary>
internal sealed class Operators(Conversions conversions)
{
    /// <summary>A power with a larger exponent is reduced as it is computed.</summary>
    private const int MaxExactExponent = 256;

    private static readonly QasmType WideUint = new(Uint);

    public Expression Apply(Lexeme sign, Expression operand) =>
        (sign.Text, operand.Type) switch
        {
            ("+", _) => operand,
            ("!", _) => Map(QasmType.Bool, conversions.To(QasmType.Bool, operand, sign.Span), value =>
                Scalar.Of(!value.IsTrue)
            ),
            ("~", { HasBits: true } type) => Map(type, operand, value =>
                new(Conversions.Wrap(~value.Whole, type))
            ),
            ("-", { Kind: Angle } type) => Map(type, operand, value =>
                new(Conversions.Wrap(-value.Whole, type))
            ),
            ("-", { HasBits: true }) => Map(QasmType.Int, operand, value => new(-value.Whole)),
            ("-", var type) => Map(type, operand, value => Scalar.Of(0 - value.Number)),
            _ => throw QasmErrors.Unreadable(sign.Span, $"'{sign.Text}' does not take {operand.Type}"),
        };

    /// <summary><paramref name="onTruncation"/> hears of each integer division that leaves a remainder.</summary>
    public Expression Apply(
        Expression left,
        Lexeme sign,
        Expression right,
        Action<BigInteger, BigInteger>? onTruncation = null
    )
    {
        var (first, second) = (left.Type, right.Type);
        var result = sign.Text switch
        {
            "==" or "!=" or "<" or "<=" or ">" or ">=" => Compare(left, sign, right),
            "&" or "|" or "^" => first.HasBits && second.HasBits ? Bitwise(left, sign.Text, right) : null,
            "<<" or ">>" => first.HasBits && second.IsInteger ? Shift(left, sign, right) : null,
            "++" => null,
            _ when first.IsInteger && second.IsInteger => OnIntegers(left, sign, right, onTruncation),
            _ when first.Kind == Duration || second.Kind == Duration => OnDurations(left, sign, right),
            _ => OnAngles(left, sign, right) ?? OnNumbers(left, sign, right),
        };
        return result
            ?? throw QasmErrors.Unreadable(sign.Span, $"'{sign.Text}' does not take {first} and {second}");
    }

    /// <summary>As in C, integers widen to the machine's, which is unsigned only if an operand needs all its bits.</summary>
    private static QasmType Promoted(QasmType first, QasmType second) =>
        first is { Kind: not Int, Width: >= QasmType.MachineWidth }
        || second is { Kind: not Int, Width: >= QasmType.MachineWidth }
            ? WideUint
            : QasmType.Int;

    private static Expression Bitwise(Expression left, string sign, Expression right)
    {
        var wider = left.Type.Width >= right.Type.Width ? left.Type : right.Type;
        var isSigned = left.Type.Kind == Int || right.Type.Kind == Int;
        var type = isSigned && wider.Width <= QasmType.MachineWidth ? Promoted(left.Type, right.Type) : wider;

        // A mask that is no wider than a shifted value hides whether the shift dropped bits.
        if (
            sign == "&"
            && left is CheckedShift shift
            && right is Constant mask
            && mask.Value.Whole >> left.Type.Width == 0
        )
            left = shift.Dropping;
        Func<BigInteger, BigInteger, BigInteger> apply = sign switch
        {
            "&" => (a, b) => a & b,
            "|" => (a, b) => a | b,
            _ => (a, b) => a ^ b,
        };
        return Combine(type, left, right, (a, b) => new(Conversions.Wrap(apply(a.Whole, b.Whole), type)));
    }

    private static BigInteger Divisor(Scalar value, SourceSpan span) =>
        value.IsTrue ? value.Whole : throw QasmErrors.Fault(span, "this divides by zero");

    /// <summary>A duration that only a device knows is held as NaN.</summary>
    private static double Known(Scalar duration, SourceSpan span) =>
        double.IsNaN(duration.Number.Real)
            ? throw QasmErrors.Meaningless(
                span,
                "this depends on 'dt', 'stretch' or 'durationof', whose values only a device knows"
            )
            : duration.Number.Real;

    private static Func<double, double, double>? OnReals(string sign) =>
        sign switch
        {
            "+" => (a, b) => a + b,
            "-" => (a, b) => a - b,
            "*" => (a, b) => a * b,
            "/" => (a, b) => a / b,
            "%" => (a, b) => a % b,
            "**" => Math.Pow,
            _ => null,
        };

    private Expression? Compare(Expression left, Lexeme sign, Expression right)
    {
        bool Either(TypeKind kind) => left.Type.Kind == kind || right.Type.Kind == kind;
        Func<int, bool> holds = sign.Text switch
        {
            "==" => order => order == 0,
            "!=" => order => order != 0,
            "<" => order => order < 0,
            "<=" => order => order <= 0,
            ">" => order => order > 0,
            _ => order => order >= 0,
        };
        Expression Test(QasmType? common, Func<Scalar, Scalar, int> order) =>
            Combine(QasmType.Bool, As(common, left, sign), As(common, right, sign), (a, b) =>
                Scalar.Of(holds(order(a, b)))
            );

        if (Either(Duration))
            return Test(QasmType.Duration, (a, b) => Known(a, sign.Span).CompareTo(Known(b, sign.Span)));
        if (Either(TypeKind.Complex))
            return sign.Text is "==" or "!="
                ? Test(QasmType.Complex, (a, b) => a.Number == b.Number ? 0 : 1)
                : null;
        return Either(Angle) || !Either(Float)
            ? Test(CommonAngle(left.Type, right.Type), (a, b) => a.Whole.CompareTo(b.Whole))
            : Test(QasmType.Float, (a, b) => a.Number.Real.CompareTo(b.Number.Real));
    }

    private static QasmType? CommonAngle(params QasmType[] types) =>
        types.Where(type => type.Kind == Angle).MaxBy(type => type.Width);

    private Expression As(QasmType? type, Expression value, Lexeme sign) =>
        type is null ? value : conversions.To(type, value, sign.Span);

    private Expression Shift(Expression left, Lexeme sign, Expression right)
    {
        var type = left.Type is { Kind: Int or Bool } or { Kind: Bit, Size: null } ? QasmType.Int : left.Type;
        int Distance(Scalar by) =>
            by.Whole.Sign >= 0
                ? (int)BigInteger.Min(by.Whole, type.Width)
                : throw QasmErrors.Fault(sign.Span, "this shifts by a negative number");
        if (sign.Text == ">>")
            return Combine(type, left, right, (a, b) => new(a.Whole >> Distance(b)));

        var dropping = Combine(type, left, right, (a, b) =>
            new(Conversions.Wrap(a.Whole << Distance(b), type))
        );
        if (!conversions.IsStrict || type.Kind is Bit or Angle)
            return dropping;
        var fitting = Combine(type, left, right, (a, b) =>
            new(conversions.Fit(a.Whole << Distance(b), type, sign.Span))
        );
        return fitting is Binary unknown ? new CheckedShift(unknown, dropping) : fitting;
    }

    private Expression OnIntegers(
        Expression left,
        Lexeme sign,
        Expression right,
        Action<BigInteger, BigInteger>? onTruncation
    )
    {
        var (type, span) = (Promoted(left.Type, right.Type), sign.Span);
        BigInteger Divide(Scalar a, Scalar b)
        {
            var (quotient, remainder) = BigInteger.DivRem(a.Whole, Divisor(b, span));
            if (!remainder.IsZero)
                onTruncation?.Invoke(a.Whole, b.Whole);
            return quotient;
        }

        BigInteger Raise(Scalar a, Scalar b) =>
            b.Whole.Sign < 0
                ? throw QasmErrors.Fault(
                    span,
                    "an integer has no negative power: write it with a decimal point"
                )
            : b.Whole <= MaxExactExponent ? BigInteger.Pow(a.Whole, (int)b.Whole)
            : BigInteger.ModPow(a.Whole, b.Whole, BigInteger.One << type.Width);

        Func<Scalar, Scalar, BigInteger> exact = sign.Text switch
        {
            "+" => (a, b) => a.Whole + b.Whole,
            "-" => (a, b) => a.Whole - b.Whole,
            "*" => (a, b) => a.Whole * b.Whole,
            "/" => Divide,
            "%" => (a, b) => a.Whole % Divisor(b, span),
            _ => Raise,
        };
        return Combine(type, left, right, (a, b) => new(conversions.Fit(exact(a, b), type, span)));
    }

    private Expression? OnDurations(Expression left, Lexeme sign, Expression right)
    {
        var apply = OnReals(sign.Text)!;
        Expression Real(Expression operand) =>
            operand.Type.Kind == Duration ? operand : As(QasmType.Float, operand, sign);
        return (left.Type.Kind == Duration, sign.Text, right.Type.Kind == Duration) switch
        {
            (true, "/", true) => Combine(QasmType.Float, left, right, (a, b) =>
                Scalar.Of(Known(a, sign.Span) / Known(b, sign.Span))
            ),
            (true, "+" or "-", true) or (true, "*" or "/", false) or (false, "*", true) => Combine(
                QasmType.Duration,
                Real(left),
                Real(right),
                (a, b) => Scalar.Of(apply(a.Number.Real, b.Number.Real))
            ),
            _ => null,
        };
    }

    /// <summary>Arithmetic on the bits of angles. Null where an operand must instead become a float.</summary>
    private Expression? OnAngles(Expression left, Lexeme sign, Expression right)
    {
        if (CommonAngle(left.Type, right.Type) is not { } type)
            return null;
        Expression Wrapped(QasmType? common, Func<Scalar, Scalar, BigInteger> apply) =>
            Combine(type, As(common, left, sign), As(common, right, sign), (a, b) =>
                new(Conversions.Wrap(apply(a, b), type))
            );
        return sign.Text switch
        {
            "+" => Wrapped(type, (a, b) => a.Whole + b.Whole),
            "-" => Wrapped(type, (a, b) => a.Whole - b.Whole),
            "*" when left.Type.IsInteger || right.Type.IsInteger => Wrapped(null, (a, b) =>
                a.Whole * b.Whole
            ),
            "/" when right.Type.IsInteger => Wrapped(null, (a, b) => a.Whole / Divisor(b, sign.Span)),
            "/" when left.Type.Kind == right.Type.Kind => Wrapped(type, (a, b) =>
                a.Whole / Divisor(b, sign.Span)
            ) with
            {
                Type = new(Uint, type.Size),
            },
            _ => null,
        };
    }

    private Expression? OnNumbers(Expression left, Lexeme sign, Expression right)
    {
        var type =
            left.Type.Kind == TypeKind.Complex || right.Type.Kind == TypeKind.Complex
                ? QasmType.Complex
                : QasmType.Float;
        var onReals = OnReals(sign.Text)!;
        Func<Complex, Complex, Complex>? apply = sign.Text switch
        {
            _ when type.Kind == Float => (a, b) => onReals(a.Real, b.Real),
            "+" => (a, b) => a + b,
            "-" => (a, b) => a - b,
            "*" => (a, b) => a * b,
            "/" => (a, b) => a / b,
            "**" => System.Numerics.Complex.Pow,
            _ => null,
        };
        return apply is null
            ? null
            : Combine(type, As(type, left, sign), As(type, right, sign), (a, b) =>
                Scalar.Of(apply(a.Number, b.Number))
            );
    }

    /// <summary>A left shift that is a fault if it drops a set bit, with the form of it that is not.</summary>
    private sealed record CheckedShift(Binary Checked, Expression Dropping) : Binary(Checked);
}
