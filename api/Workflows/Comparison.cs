using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Denotation;
using Qplc.Verifier.Comparison;

namespace Qplc.Api.Workflows;

/// <summary>Compares a program with a circuit, two programs, or two circuits.</summary>
internal static class Comparison
{
    /// <summary>Compiles a program, and checks the text.</summary>
    public static Verification VerifyCompiled(ApiCall call, CoreProgram program)
    {
        RequireOneMethod(call);
        var compiled = Compilation.Compile(call, program);
        return Verify(call, program, Compilation.AsSource(compiled, program), layout: null);
    }

    /// <summary>Checks a given file. If it has no header, it takes the one that compiling would give.</summary>
    public static Verification VerifyFile(ApiCall call, CoreProgram program, SourceText file)
    {
        RequireOneMethod(call);
        if (LayoutHeader.Read(file) is not null)
            return Verify(call, program, file, layout: null);

        var compiled = Compilation.Compile(call, program);
        var layout = LayoutHeader.Read(Compilation.AsSource(compiled, program));
        return Verify(call, program, file, layout);
    }

    public static Verification OfPrograms(ApiCall call, CoreProgram first, CoreProgram second)
    {
        var (aligned, note) = ProgramAlignment.Align(second, first);
        Verification Compare() => Equivalence.OfPrograms(first, aligned, call.Running);
        var result = call.Logger.Timed("comparing", Compare);
        if (note is null)
            return result;
        return result.WithNote(note);
    }

    public static Verification OfFiles(ApiCall call, SourceText first, SourceText second)
    {
        var options = call.Simulating(first);
        return call.Logger.Timed("comparing", () => Equivalence.OfFiles(first, second, options));
    }

    private static void RequireOneMethod(ApiCall call)
    {
        var needsExactRun = call.Noise is not null || call.MaxOverflow is not null;
        if (needsExactRun && call.Sampling is not null)
        {
            throw ApiCall.WrongOptions(
                "--noise and --max-overflow need exact probabilities, so they do not go with --shots"
            );
        }
    }

    private static Verification Verify(
        ApiCall call,
        CoreProgram program,
        SourceText file,
        ProgramLayout? layout
    )
    {
        VerifyOptions options = new()
        {
            Bound = call.Bound,
            MaxOverflow = call.MaxOverflow,
            Layout = layout,
            Noise = call.Noise,
            Sampling = call.Sampling,
            ReadFile = call.Simulating(file).ReadFile,
        };
        Verification Check() => Verification.Of(program, file, call.Running, options);
        return call.Logger.Timed("verifying", Check);
    }
}
