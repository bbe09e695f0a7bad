using Qplc.Compiler.Options;
using Qplc.Language;
using Qplc.Language.Core;
using Qplc.Verifier.Comparison;

namespace Qplc.Compiler.Tests.Heap;

/// <summary>A program that may use the standard library, compiled as a heap machine.</summary>
internal sealed class MachineUnderTest
{
    private readonly CoreProgram program;
    private readonly bool measures;

    public MachineUnderTest(string text, int bound = 2, bool measures = false)
    {
        this.measures = measures;
        program = Frontend.Elaborate(new("test.qpl", $"import std;\n{text}"));
        PipelineOptions options = new()
        {
            Heap = HeapUse.Always,
            Bound = bound,
            Measure = measures,
        };
        File = Pipeline.Compile(program, options);
    }

    public CompiledFile File { get; }

    public bool HasArrays => File.Text.Contains("\narray[", StringComparison.Ordinal);

    public int Qubits => File.Circuit.Width;

    public Verdict Verify() => Verification.Of(program, new("test.qasm", File.Text), new(measures)).Verdict;
}
