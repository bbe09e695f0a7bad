using Qplc.Compiler;
using Qplc.Compiler.Circuits;
using Qplc.Compiler.Options;
using Qplc.Compiler.Printing;
using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Api.Workflows;

/// <summary>Compiles as a call asks: at its bound, or at the smallest that meets its overflow.</summary>
internal static class Compilation
{
    /// <summary>The name that messages give to text which was compiled and never saved.</summary>
    public const string FileName = "the compiled file";

    /// <param name="trackedCallDepth">See <see cref="PipelineOptions.TrackedCallDepth"/>.</param>
    public static CompiledFile Compile(ApiCall call, CoreProgram program, int trackedCallDepth = 0)
    {
        var options = call.Compiling with { TrackedCallDepth = trackedCallDepth };
        var compiled = SearchForBound(call, program, options)?.Compiled ?? Pipeline.Compile(program, options);
        var width = compiled.Circuit.Width;
        if (call.Compiling.MaxQubits is { } maxQubits && width > maxQubits)
            throw ApiDiagnostics.TooManyQubits(program.Source, width, maxQubits);

        call.Diagnostics.AddRange(compiled.Warnings);
        return compiled;
    }

    /// <summary>Also refuses a circuit that overflows more than the call allows.</summary>
    public static CompiledFile CompileWithinOverflow(ApiCall call, CoreProgram program) =>
        RequireOverflow(call, Compile(call, program));

    /// <summary>The circuit as it stood after a stage, for the file that is finally written.</summary>
    public static string ShowStage(ApiCall call, CoreProgram program, Stage wanted)
    {
        Circuit? shown = null;
        void Observe(Stage stage, Circuit circuit)
        {
            if (stage == wanted)
                shown = circuit;
        }

        // A search compiles at many bounds, so it ends before the watching starts.
        var bound = SearchForBound(call, program, call.Compiling)?.Bound ?? call.Compiling.Bound;
        var compiled = Pipeline.Compile(program, call.Compiling with { Bound = bound, Observer = Observe });
        call.Diagnostics.AddRange(compiled.Warnings);
        RequireOverflow(call, compiled);
        return CircuitText.Of(shown!);
    }

    /// <summary>The bound in a file's header. A file that cannot overflow holds at any bound.</summary>
    public static int BoundOf(ApiCall call, CompiledFile compiled) =>
        compiled.Circuit.Circuit.Layout.Bound ?? call.Compiling.Bound;

    public static SourceText AsSource(CompiledFile compiled, CoreProgram program) =>
        new(FileName, compiled.Text) { Limits = program.Source.Limits };

    /// <summary>Null unless the call limits the overflow and leaves the bound open.</summary>
    private static BoundTrial? SearchForBound(ApiCall call, CoreProgram program, PipelineOptions options)
    {
        if (call.Bound is not null || call.MaxOverflow is not { } allowed)
            return null;

        var found = OverflowBudget.FindSmallestBound(program, options, allowed);
        if (found.Compiled.CanOverflow)
        {
            call.Remarks.Add(
                $"chose --bound {found.Bound}, at which the probability of overflow is {found.Overflow:G6}"
            );
        }

        return found;
    }

    private static CompiledFile RequireOverflow(ApiCall call, CompiledFile compiled)
    {
        if (call.Bound is not { } bound || call.MaxOverflow is not { } allowed)
            return compiled;

        var overflow = OverflowBudget.Measure(compiled, call.MaxSteps);
        if (!Verification.IsOverflowAllowed(overflow, allowed))
            throw ApiDiagnostics.TooMuchOverflow(bound, overflow, allowed);
        return compiled;
    }
}
