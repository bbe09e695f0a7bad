using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Support;

namespace Qplc.Verifier.Reading.Values;

/// <summary>
/// The classical cells of one running routine. A subclass stores a 64-bit word for each cell, and
/// this class encodes values as words and evaluates expressions over them.
/// </summary>
internal abstract class Memory
{
    public abstract long this[int cell] { get; set; }

    /// <summary>Makes a cell unwritten again.</summary>
    public abstract void Erase(int cell);

    /// <summary>The cell that an address names at present.</summary>
    public int Locate(Address address)
    {
        while (address is IndexedAddress indexed)
            address = indexed.Candidates[(int)Evaluate(indexed.Index).Integer];
        return ((FixedAddress)address).Cell;
    }

    public int[] Locate(Address[] addresses)
    {
        var cells = new int[addresses.Length];
        for (var i = 0; i < cells.Length; i++)
            cells[i] = Locate(addresses[i]);
        return cells;
    }

    public Scalar Evaluate(Expression expression) =>
        expression switch
        {
            Constant constant => constant.Value,
            _ when DeepStack.IsLow => DeepStack.Continue(Evaluate, expression),
            Load load => Read(load.Type, Locate(load.Cells)),
            Unary unary => unary.Apply(Evaluate(unary.Operand)),
            Binary binary => binary.Apply(Evaluate(binary.Left), Evaluate(binary.Right)),
            ShortCircuit logic => EvaluateShortCircuit(logic),
            _ => throw new UnreachableException(),
        };

    public Scalar Read(QasmType type, ReadOnlySpan<int> cells) =>
        type.Kind switch
        {
            TypeKind.Bit when cells.Length != 1 => new Scalar(ReadRegister(cells)),
            TypeKind.Int => new Scalar(this[cells[0]]),
            _ when type.HasBits => ReadUnsigned(cells[0]),
            TypeKind.Float or TypeKind.Duration => Scalar.Of(ReadReal(cells[0])),
            TypeKind.Complex => ReadComplex(cells),
            _ => throw new UnreachableException(),
        };

    public void Write(QasmType type, int[] cells, Scalar value)
    {
        if (type.Kind == TypeKind.Bit && cells.Length != 1)
        {
            WriteRegister(cells, value.Integer);
            return;
        }

        if (type.HasBits)
        {
            this[cells[0]] = long.CreateTruncating(value.Integer);
            return;
        }

        WriteReal(cells[0], value.Real);
        if (type.Kind == TypeKind.Complex)
            WriteReal(cells[1], value.Number.Imaginary);
    }

    public void WriteReal(int cell, double value) => this[cell] = BitConverter.DoubleToInt64Bits(value);

    private Scalar EvaluateShortCircuit(ShortCircuit logic)
    {
        var left = Evaluate(logic.Left);
        if (left.IsTrue == logic.DecidingValue)
            return left;
        return Evaluate(logic.Right);
    }

    private Scalar ReadUnsigned(int cell) => new(unchecked((ulong)this[cell]));

    private double ReadReal(int cell) => BitConverter.Int64BitsToDouble(this[cell]);

    private Scalar ReadComplex(ReadOnlySpan<int> cells) =>
        Scalar.Of(new Complex(ReadReal(cells[0]), ReadReal(cells[1])));

    /// <summary>A register has one bit in each cell, the least significant first.</summary>
    private BigInteger ReadRegister(ReadOnlySpan<int> cells)
    {
        var bytes = new byte[(cells.Length + 7) / 8];
        for (var i = 0; i < cells.Length; i++)
        {
            var bit = this[cells[i]];
            bytes[i / 8] |= (byte)(bit << (i % 8));
        }

        return new BigInteger(bytes, isUnsigned: true);
    }

    private void WriteRegister(int[] cells, BigInteger value)
    {
        var bytes = value.ToByteArray();
        for (var i = 0; i < cells.Length; i++)
        {
            var octet = i / 8 < bytes.Length ? bytes[i / 8] : 0;
            this[cells[i]] = (octet >> (i % 8)) & 1;
        }
    }
}
