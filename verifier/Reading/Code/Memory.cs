using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Support;

namespace Qplc.Verifier.Reading.Code;

/// <summary>The classical cells of one running routine, and the instructions that touch nothing else.</summary>
internal abstract class Memory
{
    public abstract long this[int cell] { get; set; }

    public int Locate(Address address)
    {
        while (address is IndexedAddress indexed)
            address = indexed.Options[(int)Evaluate(indexed.Index).Whole];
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
            ShortCircuit both => Evaluate(both.Left) is var left && left.IsTrue == both.Deciding
                ? left
                : Evaluate(both.Right),
            _ => throw new UnreachableException(),
        };

    /// <summary>Runs a classical instruction, and gives the position of the next.</summary>
    public int Execute(Instruction instruction, int position)
    {
        switch (instruction)
        {
            case Jump jump:
                return jump.Unless is not null && Evaluate(jump.Unless).IsTrue
                    ? position + 1
                    : jump.Target.Position;
            case Assign assign:
                Write(assign.Value.Type, Locate(assign.Target), Evaluate(assign.Value));
                break;
            case Copy copy:
                foreach (
                    var (cell, word) in Locate(copy.Target)
                        .Zip(Array.ConvertAll(Locate(copy.Source), source => this[source]))
                )
                    this[cell] = word;
                break;
            case Clear clear:
                Array.ForEach(Locate(clear.Target), Erase);
                break;
            case Fail fail:
                throw QasmErrors.Fault(fail.Span, fail.Message);
            default:
                throw new UnreachableException();
        }

        return position + 1;
    }

    public Scalar Read(QasmType type, ReadOnlySpan<int> cells) =>
        type.Kind switch
        {
            TypeKind.Bit when cells.Length != 1 => new(ReadBits(cells)),
            TypeKind.Complex => Scalar.Of(new Complex(ReadReal(cells[0]), ReadReal(cells[1]))),
            TypeKind.Float or TypeKind.Duration => Scalar.Of(ReadReal(cells[0])),
            TypeKind.Int => new(this[cells[0]]),
            _ => new(unchecked((ulong)this[cells[0]])),
        };

    protected abstract void Erase(int cell);

    private double ReadReal(int cell) => BitConverter.Int64BitsToDouble(this[cell]);

    private BigInteger ReadBits(ReadOnlySpan<int> cells)
    {
        var bytes = new byte[(cells.Length + 7) / 8];
        for (var i = 0; i < cells.Length; i++)
            bytes[i / 8] |= (byte)(this[cells[i]] << (i % 8));
        return new(bytes, isUnsigned: true);
    }

    private void Write(QasmType type, int[] cells, Scalar value)
    {
        if (type.Kind == TypeKind.Bit && cells.Length != 1)
        {
            var bytes = value.Whole.ToByteArray();
            for (var i = 0; i < cells.Length; i++)
                this[cells[i]] = i / 8 < bytes.Length ? (bytes[i / 8] >> (i % 8)) & 1 : 0;
            return;
        }

        this[cells[0]] = type.HasBits
            ? long.CreateTruncating(value.Whole)
            : BitConverter.DoubleToInt64Bits(value.Number.Real);
        if (type.Kind == TypeKind.Complex)
            this[cells[1]] = BitConverter.DoubleToInt64Bits(value.Number.Imaginary);
    }
}
