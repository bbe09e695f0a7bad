using Qplc.Compiler;
using Qplc.Compiler.Drawing;
using Qplc.Compiler.Drawing.Charts;
using Qplc.Compiler.Drawing.Pictures;
using Qplc.Language.Core;

namespace Qplc.Api.Workflows;

/// <summary>Compiles a program, and draws its circuit or its schedule.</summary>
internal static class Drawings
{
    /// <param name="depth">How many levels of calls to open. Null shows the file as it is.</param>
    public static string AsText(ApiCall call, CoreProgram program, int width, int? depth)
    {
        if (depth is not { } opened)
            return TextDrawing.Of(Diagram.Of(Compilation.Compile(call, program)), width);

        var compiled = CompileForDepth(call, program, opened);
        return TextDrawing.Of([Diagram.ToDepth(compiled, opened)], width);
    }

    public static string AsPicture(ApiCall call, CoreProgram program, int width, int depth)
    {
        Scene scene = new(CompileForDepth(call, program, depth).Circuit, depth);
        return new Picture(scene).ToSvg(width);
    }

    public static string OfTimeline(ApiCall call, CoreProgram program, int width)
    {
        var compiled = Compilation.Compile(call, program);
        return new Timeline(compiled.Circuit, DeviceModels.Of(call.Noise)).ToSvg(width);
    }

    /// <summary>The calls one level below the open ones must be told apart, to be boxed.</summary>
    private static CompiledFile CompileForDepth(ApiCall call, CoreProgram program, int depth) =>
        Compilation.Compile(call, program, trackedCallDepth: int.CreateSaturating(depth + 1L));
}
