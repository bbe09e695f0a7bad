using Qplc.Compiler.Allocation;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Monomorphisation;
using Qplc.Compiler.Optimisation;
using Qplc.Compiler.Printing;
using Qplc.Compiler.Specialisation;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;

namespace Qplc.Compiler;

internal sealed record CompileOptions(bool Measure = false, bool RewritesGates = true, long MaxSteps = 20_000_000);

/// <summary>The compiler's stages, in order.</summary>
internal static class Pipeline
{
    public static string Compile(CoreProgram program, CompileOptions options)
    {
        NameSupply names = new();
        var (monomorphic, recursive) = Monomorphiser.Run(program);
        var circuit = new Specialiser(monomorphic, recursive, names, options.MaxSteps).Run(options.Measure);
        circuit = Optimiser.Run(circuit, Target.OpenQasm3, options.RewritesGates);
        var placed = Allocator.Run(circuit);
        placed = placed with { Circuit = Flattening.Run(StopLowering.Run(placed.Circuit, names), names) };
        return QasmPrinter.Print(placed, program.Source);
    }
}
