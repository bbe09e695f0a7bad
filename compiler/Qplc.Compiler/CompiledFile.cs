using Qplc.Compiler.Allocation;
using Qplc.Compiler.Costs;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler;

internal sealed record CompiledFile(string Text, ImmutableArray<Diagnostic> Warnings, PlacedCircuit Circuit)
{
    public Cost Cost => Cost.Of(Circuit);

    public bool CanOverflow => Circuit.Circuit.Layout.OverflowBit is not null;
}
