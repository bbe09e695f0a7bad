using Qplc.Compiler;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Options;
using Qplc.Compiler.Printing;
using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Api.Workflows;

/// <summary>Compiles as a call asks: at its bound, or at the smallest bound that meets its overflow.</summary>
internal static class Compilation
{
    /// <summary>The name that messages give to text which was compiled and never saved.</summary>
    public const string FileName = "the compiled file";

    public static CompiledFile Compile(ApiCall call, CoreProgram program)
    {
        var compiled = CompileOrSearch(call, program);
        call.Diagnostics.AddRange(compiled.Warnings);
        return compiled;
    }

    /// <summary>The bound in a file's header. A file that cannot overflow holds at any bound.</summary>
    public static int BoundOf(ApiCall call, CompiledFile compiled) =>
        compiled.Circuit.Circuit.Layout.Bound ?? call.Compiling.Bound;

    /// <summary>Also refuses a circuit that overflows more than the call allows at its own bound.</summary>
    public static CompiledFile CompileWithinOverflow(ApiCall call, CoreProgram program)
    {
        var compiled = Compile(call, program);
        RequireOverflow(call, compiled);
        return compiled;
    }

    /// <summary>The circuit as it stood after a stage, for the file that is finally written.</summary>
    public static string ShowStage(ApiCall call, CoreProgram program, Stage wanted)
    {
        CompileWithinOverflow(call, program);

        // A search compiles at many bounds, so the one that it chose is compiled again to be watched.
        Circuit? shown = null;
        void Observe(Stage stage, Circuit circuit)
        {
            if (stage == wanted)
                shown = circuit;
        }

        var bound = call.ChosenBound ?? call.Compiling.Bound;
        var options = call.Compiling with { Bound = bound, Observer = Observe };
        Pipeline.Compile(program, options);
        return CircuitText.Of(shown!);
    }

    public static SourceText AsSource(CompiledFile compiled, CoreProgram program) =>
        new(FileName, compiled.Text) { Limits = program.Source.Limits };

    private static CompiledFile CompileOrSearch(ApiCall call, CoreProgram program)
    {
        if (call.Bound is not null || call.MaxOverflow is not { } allowed)
            return Pipeline.Compile(program, call.Compiling);

        var found = OverflowBudget.FindSmallestBound(program, call.Compiling, allowed);
        call.ChosenBound = found.Bound;
        if (found.Compiled.CanOverflow)
        {
            call.Remarks.Add(
                $"chose --bound {found.Bound}, at which the probability of overflow is {found.Overflow:G6}"
            );
        }

        return found.Compiled;
    }

    private static void RequireOverflow(ApiCall call, CompiledFile compiled)
    {
        if (call.Bound is not { } bound || call.MaxOverflow is not { } allowed)
            return;

        var overflow = OverflowBudget.Measure(compiled, call.MaxSteps);
        if (!Verification.IsWithin(overflow, allowed))
            throw ApiDiagnostics.TooMuchOverflow(bound, overflow, allowed);
    }
}
