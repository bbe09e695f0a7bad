namespace Qplc.Verifier.Reading.Code;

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

/// <summary>A type. <paramref name="Size"/> is the number in its square brackets, if it has one.</summary>
internal sealed record QasmType(TypeKind Kind, int? Size = null)
{
    public const int MachineWidth = 64;

    public static readonly QasmType Qubit = new(TypeKind.Qubit);
    public static readonly QasmType Bool = new(TypeKind.Bool);
    public static readonly QasmType Bit = new(TypeKind.Bit);
    public static readonly QasmType Int = new(TypeKind.Int);
    public static readonly QasmType Float = new(TypeKind.Float);
    public static readonly QasmType Complex = new(TypeKind.Complex);
    public static readonly QasmType Duration = new(TypeKind.Duration);

    /// <summary>The lengths of an array of this type, the outermost first.</summary>
    public ImmutableArray<int> Dimensions { get; init; } = [];

    public bool IsArray => !Dimensions.IsEmpty;

    public int Width => Size ?? (Kind is TypeKind.Qubit or TypeKind.Bool or TypeKind.Bit ? 1 : MachineWidth);

    /// <summary>Whether a value is a pattern of bits, as opposed to a floating-point number.</summary>
    public bool HasBits =>
        Kind is TypeKind.Bool or TypeKind.Bit or TypeKind.Int or TypeKind.Uint or TypeKind.Angle;

    public bool IsInteger => HasBits && Kind != TypeKind.Angle;

    /// <summary>Each bit or qubit of a register is a cell of its own, so that each can die on its own. A number is one cell.</summary>
    public int CellCount =>
        Dimensions.Aggregate(
            Kind switch
            {
                TypeKind.Qubit or TypeKind.Bit => Width,
                TypeKind.Complex => 2,
                _ => 1,
            },
            (cells, length) => cells * length
        );

    public bool Equals(QasmType? other) =>
        Kind == other?.Kind && Size == other.Size && Dimensions.SequenceEqual(other.Dimensions);

    public override int GetHashCode() => HashCode.Combine(Kind, Size);

    public override string ToString()
    {
        var scalar = Kind.ToString().ToLowerInvariant() + (Size is null ? "" : $"[{Size}]");
        return IsArray ? $"array[{scalar}, {string.Join(", ", Dimensions)}]" : scalar;
    }
}
