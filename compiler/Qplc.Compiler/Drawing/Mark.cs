namespace Qplc.Compiler.Drawing;

/// <summary>The symbol that an operation shows on one of its qubits.</summary>
/// <param name="Label">The text of a box. Other kinds do not show it.</param>
internal sealed record Mark(int Row, MarkKind Kind, string Label = "");

internal enum MarkKind
{
    Box,

    /// <summary>The dot of a control, and of either end of a <c>cz</c>.</summary>
    Control,

    /// <summary>The ⊕ of a controlled <c>x</c>.</summary>
    Target,

    /// <summary>One end of a swap.</summary>
    Cross,
}
