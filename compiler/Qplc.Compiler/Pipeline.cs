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



/// <summary>The compiler's stages, in order.</summary>
internal static class Pipeline
{
    public static CompiledFile Compile(CoreProgram program, PipelineOptions options)
    {
        NameSupply names = new();
        var (monomorphic, recursive) = Monomorphiser.Run(program);
        var circuit = new Specialiser(monomorphic, recursive, names, options.MaxSteps).Run(options.Measure);
        circuit = Optimiser.Run(circuit, Target.OpenQasm3, options.Level != OptimisationLevel.None);
        var placed = Allocator.Run(circuit);
        placed = placed with { Circuit = Flattening.Run(StopLowering.Run(placed.Circuit, names), names) };
        return new(QasmPrinter.Print(placed, program.Source), []);
    }
}
