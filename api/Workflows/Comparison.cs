using Qplc.Compiler;
using Qplc.Compiler.Options;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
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
        var file = Compilation.AsSource(compiled, program);
        return Check(call, program, file, OptionsFor(call, file));
    }

    /// <summary>Checks a given file. If it has no header, it takes the one that compiling would give.</summary>
    public static Verification VerifyFile(ApiCall call, CoreProgram program, SourceText file)
    {
        RequireOneMethod(call);
        if (LayoutHeader.IsIn(file))
            return Verify(call, program, file, layout: null);

        var compiled = Compilation.Compile(call, program);
        var layout = LayoutOf(compiled, program);
        var verification = Verify(call, program, file, layout);
        if (verification.Passes || call.Compiling.Level != OptimisationLevel.Device)
            return verification;
        if (EarlierDefaultLayout(call, program, compiled) is not { } earlier)
            return verification;

        // The file is different only if it is so under both layouts.
        var second = Verify(call, program, file, earlier);
        if (second.Verdict == Verdict.Different || second.Verdict == verification.Verdict)
            return verification;
        return second.WithNote("the file has no header, and was read as '--optimize gates' lays it out");
    }

    public static Verification OfPrograms(ApiCall call, CoreProgram first, CoreProgram second)
    {
        var (aligned, note) = ProgramAlignment.Align(second, first);
        var tolerance = call.Tolerance ?? Verification.Tolerance;
        ImmutableArray<string> open = [.. first.OpenInputs.Union(aligned.OpenInputs)];
        var result = call.Logger.Timed("comparing", () => OpenInputCheck.Run(open, CompareAt));
        if (note is null)
            return result;
        return result.WithNote(note);

        Verification CompareAt(Dictionary<string, double> values) =>
            Equivalence.OfPrograms(
                first.WithOpenInputs(values),
                aligned.WithOpenInputs(values),
                call.Running,
                tolerance
            );
    }

    public static Verification OfFiles(ApiCall call, SourceText first, SourceText second)
    {
        var options = call.Simulating(first);
        Verification Compare() => Equivalence.OfFiles(first, second, options, call.Tolerance);
        return call.Logger.Timed("comparing", Compare);
    }

    private static ProgramLayout? LayoutOf(CompiledFile compiled, CoreProgram program) =>
        LayoutHeader.Read(Compilation.AsSource(compiled, program));

    /// <summary>
    /// Users hold transpiled files from when the default level was <c>gates</c>, which places
    /// results differently. Null if the program cannot be compiled at that level.
    /// </summary>
    private static ProgramLayout? EarlierDefaultLayout(
        ApiCall call,
        CoreProgram program,
        CompiledFile compiled
    )
    {
        var bound = Compilation.BoundOf(call, compiled);
        var options = call.Compiling with { Level = OptimisationLevel.Gates, Bound = bound };
        try
        {
            return LayoutOf(Pipeline.Compile(program, options), program);
        }
        catch (DiagnosticException)
        {
            return null;
        }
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

    /// <summary>A file from outside may have rounded angles, or overflow where it need not.</summary>
    private static Verification Verify(
        ApiCall call,
        CoreProgram program,
        SourceText file,
        ProgramLayout? layout
    )
    {
        ReferenceFiles references = new(call, program);
        var options = OptionsFor(call, file) with { Layout = layout, Reference = references.Compile };
        if (call.Tolerance is not null)
            return Check(call, program, file, options);
        return Tolerances.Compare([file], call.Simulating(file), CheckWithin, ExactForm);

        SourceText? ExactForm() => references.Compile(call.Compiling.Bound, isUnrolled: false);

        Verification CheckWithin(double tolerance) =>
            Check(call, program, file, options with { Tolerance = tolerance });
    }

    private static VerifyOptions OptionsFor(ApiCall call, SourceText file) =>
        new()
        {
            Bound = call.Bound,
            MaxOverflow = call.MaxOverflow,
            Tolerance = call.Tolerance ?? Verification.Tolerance,
            Noise = call.Noise,
            Sampling = call.Sampling,
            ReadFile = call.Simulating(file).ReadFile,
        };

    private static Verification Check(
        ApiCall call,
        CoreProgram program,
        SourceText file,
        VerifyOptions options
    ) => call.Logger.Timed("verifying", () => Verification.Of(program, file, call.Running, options));
}
