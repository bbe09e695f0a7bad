using System.Diagnostics;

namespace Qplc.Verifier.Reading.Values;

internal enum TypeKind
{
    Qubit,
    Bool,
    Bit,
    Int,
    Uint,
    Angle,
    Float,
    Complex,
    Duration,
}

/// <summary>An OpenQASM type.</summary>
/// <param name="Kind">The scalar type, which for an array is that of its items.</param>
/// <param name="Size">The number in its square brackets, if it has one.</param>
internal sealed record QasmType(TypeKind Kind, int? Size = null)
{
    public const int MachineWidth = 64;

    public static readonly QasmType Qubit = new(TypeKind.Qubit);
    public static readonly QasmType Bool = new(TypeKind.Bool);
    public static readonly QasmType Bit = new(TypeKind.Bit);
    public static readonly QasmType Int = new(TypeKind.Int);
    public static readonly QasmType Uint = new(TypeKind.Uint);
    public static readonly QasmType Float = new(TypeKind.Float);
    public static readonly QasmType Complex = new(TypeKind.Complex);
    public static readonly QasmType Duration = new(TypeKind.Duration);

    /// <summary>The lengths of an array, the outermost first. Empty for any other type.</summary>
    public ImmutableArray<int> Dimensions { get; init; } = [];

    public bool IsArray => !Dimensions.IsEmpty;

    public bool IsQuantum => Kind == TypeKind.Qubit;

    /// <summary>Whether this is a register of bits or qubits, or an array of registers.</summary>
    public bool IsRegister => Kind is TypeKind.Bit or TypeKind.Qubit && Size is not null;

    /// <summary>Whether a value is a pattern of bits, and not a floating-point number.</summary>
    public bool HasBits => IsInteger || Kind == TypeKind.Angle;

    public bool IsInteger => Kind is TypeKind.Bool or TypeKind.Bit or TypeKind.Int or TypeKind.Uint;

    /// <summary>The number of bits or qubits in one scalar.</summary>
    public int Width => Size ?? DefaultWidth;

    /// <summary>
    /// A number takes one cell. A register takes a cell for each of its bits or qubits, so that the
    /// simulator can forget each one as soon as it is dead.
    /// </summary>
    public int CellsPerScalar =>
        Kind switch
        {
            TypeKind.Qubit or TypeKind.Bit => Width,
            TypeKind.Complex => 2,
            TypeKind.Bool or TypeKind.Int or TypeKind.Uint or TypeKind.Angle => 1,
            TypeKind.Float or TypeKind.Duration => 1,
            _ => throw new UnreachableException(),
        };

    public int CellCount => Dimensions.Aggregate(CellsPerScalar, (cells, length) => cells * length);

    /// <summary>The lengths of the axes that take an index: an array's, then a register's.</summary>
    public ImmutableArray<int> Shape => IsRegister ? Dimensions.Add(Width) : Dimensions;

    /// <summary>The number of axes in <see cref="Shape"/>.</summary>
    public int Rank => IsRegister ? Dimensions.Length + 1 : Dimensions.Length;

    private int DefaultWidth
    {
        get
        {
            if (Kind is TypeKind.Qubit or TypeKind.Bool or TypeKind.Bit)
                return 1;
            return MachineWidth;
        }
    }

    /// <summary>The type of a slice along an axis of <see cref="Shape"/>.</summary>
    public QasmType WithLength(int axis, int length)
    {
        if (axis == Dimensions.Length)
            return this with { Size = length };
        return this with { Dimensions = Dimensions.SetItem(axis, length) };
    }

    /// <summary>The type of one item along an axis of <see cref="Shape"/>.</summary>
    public QasmType WithoutAxis(int axis)
    {
        if (axis == Dimensions.Length)
            return this with { Size = null };
        return this with { Dimensions = Dimensions.RemoveAt(axis) };
    }

    public bool Equals(QasmType? other) =>
        Kind == other?.Kind && Size == other.Size && Dimensions.SequenceEqual(other.Dimensions);

    public override int GetHashCode() => HashCode.Combine(Kind, Size);

    /// <summary>The type as OpenQASM spells it.</summary>
    public override string ToString()
    {
        var scalar = Kind.ToString().ToLowerInvariant();
        if (Size is not null)
            scalar += $"[{Size}]";
        if (!IsArray)
            return scalar;
        return $"array[{scalar}, {string.Join(", ", Dimensions)}]";
    }
}
