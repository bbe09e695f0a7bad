using Qplc.Compiler.Costs;
using Qplc.Compiler.Printing;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

/// <summary>What the <see cref="Pipeline"/> gives: the OpenQASM, and what it was made from.</summary>
/// <param name="Printed">Holds the text, and the name that it gives to each register.</param>
internal sealed record CompiledFile(
    QasmPrinter Printed,
    ImmutableArray<Diagnostic> Warnings,
    PlacedCircuit Circuit
)
{
    public string Text => Printed.Text;

    /// <summary>Is counted anew each time.</summary>
    public Cost Cost => Cost.Of(Circuit);

    public bool CanOverflow => Circuit.Circuit.Layout.OverflowBit is not null;
}
