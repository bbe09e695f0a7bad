using Qplc.Compiler.Costs;
using Qplc.Compiler.Printing;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

internal sealed record CompiledFile(
    QasmPrinter Printed,
    ImmutableArray<Diagnostic> Warnings,
    PlacedCircuit Circuit
)
{
    public string Text => Printed.Text;

    public Cost Cost => Cost.Of(Circuit);

    public bool CanOverflow => Circuit.Circuit.Layout.OverflowBit is not null;
}
