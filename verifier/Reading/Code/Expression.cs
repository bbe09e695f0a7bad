using System.Numerics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Code;

/// <summary>A classical value: <paramref name="Whole"/> if its type has bits, and otherwise <paramref name="Number"/>.</summary>
internal readonly record struct Scalar(BigInteger Whole, Complex Number = default)
{
    public bool IsTrue => !Whole.IsZero;

    public static Scalar Of(bool value) => new(value ? BigInteger.One : BigInteger.Zero);

    public static Scalar Of(Complex number) => new(BigInteger.Zero, number);
}

/// <summary>A typed expression without side effects.</summary>
internal abstract record Expression(QasmType Type);

internal sealed record Constant(QasmType Type, Scalar Value) : Expression(Type);

internal sealed record Load(QasmType Type, Address[] Cells) : Expression(Type);

internal sealed record Unary(QasmType Type, Expression Operand, Func<Scalar, Scalar> Apply)
    : Expression(Type);

internal record Binary(QasmType Type, Expression Left, Expression Right, Func<Scalar, Scalar, Scalar> Apply)
    : Expression(Type);

/// <summary><c>||</c> or <c>&amp;&amp;</c>: the right side is left unread when the left is <paramref name="Deciding"/>.</summary>
internal sealed record ShortCircuit(Expression Left, bool Deciding, Expression Right)
    : Expression(QasmType.Bool);

/// <summary>Names one cell of a routine: a qubit, a bit or a number.</summary>
internal abstract record Address;

internal sealed record FixedAddress(int Cell) : Address;

/// <summary>One of several cells, chosen at run time. <paramref name="Index"/> has checked its own range.</summary>
internal sealed record IndexedAddress(Address[] Options, Expression Index) : Address;

/// <summary>A declared variable or register, which holds consecutive cells.</summary>
internal sealed record Variable(string Name, SourceSpan Span, QasmType Type, int First, string? Role)
{
    public IEnumerable<int> Cells => Enumerable.Range(First, Type.CellCount);

    public bool IsQuantum => Type.Kind == TypeKind.Qubit;
}
