using Qplc.Language.Text;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Code;

/// <summary>A declared variable or register. Its cells are consecutive.</summary>
internal sealed record Variable(
    string Name,
    SourceSpan Span,
    QasmType Type,
    int FirstCell,
    Qualifier Qualifier
)
{
    public IEnumerable<int> Cells => Enumerable.Range(FirstCell, Type.CellCount);

    /// <summary>Whether it is one bit or one register of bits.</summary>
    public bool IsBits => Type is { Kind: TypeKind.Bit, IsArray: false };

    public bool Owns(int cell) => FirstCell <= cell && cell < FirstCell + Type.CellCount;
}
