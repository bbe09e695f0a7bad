using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language.Diagnostics;
using Qplc.Verifier.Comparison;

namespace Qplc.Compiler.Tests.Specialisation;

/// <summary>Holds compiled programs to the interpreter. They may call <c>roll(n)</c> for n random bits as a number.</summary>
internal static class EveryTarget
{
    private const string Roll =
        "proc roll :: n : Nat -> r : Nat { r = 0; repeat n do { r = 2 * r; if toss() then { r = r + 1 } } }\n";

    public static TestProgram Program(string text) => new(Roll + text);

    /// <summary>Compiles for one target, and checks that the file means exactly what the source does.</summary>
    public static string Verified(
        string text,
        Target target,
        OptimisationLevel level = OptimisationLevel.Device
    )
    {
        var program = Program(text);
        var file = program.Compile(new PipelineOptions { Target = target, Level = level });
        var result = Verification.Of(program.Core, new("test.qasm", file.Text), new());
        Assert.True(
            result.Verdict == Verdict.Equal,
            $"{target.Name}: {result.Verdict}, {result.Witness}\n{text}"
        );
        return file.Text;
    }

    public static void Verify(string text)
    {
        var isClosed = Program(text).Core.OpenInputs.IsEmpty;
        foreach (var target in Target.All.Where(target => isClosed || target.HasInputs))
            Verified(text, target);
        Verified(text, Target.Qiskit, OptimisationLevel.Qubits);
    }

    /// <summary>The file's statements, without its header, for a program too large to verify.</summary>
    public static string Compiled(string text, Target target)
    {
        var file = Program(text).Compile(new PipelineOptions { Target = target }).Text;
        return file[file.IndexOf("OPENQASM", StringComparison.Ordinal)..];
    }

    public static Diagnostic Refusal(string text, Target target) =>
        Assert.Throws<DiagnosticException>(() => Compiled(text, target)).Diagnostic;

    public static int Count(string file, string word) => file.AsSpan().Count(word);
}
