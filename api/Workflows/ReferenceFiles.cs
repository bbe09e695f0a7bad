using Qplc.Compiler;
using Qplc.Compiler.Options;
using Qplc.Compiler.Targets;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Api.Workflows;

/// <summary>Compiles a program for the verifier, to show which of its runs need never overflow.</summary>
internal sealed class ReferenceFiles(ApiCall call, CoreProgram program)
{
    /// <summary>Null if the program cannot be compiled so.</summary>
    public SourceText? Compile(int bound, bool isUnrolled)
    {
        // A file for a target without arrays does not owe the runs that only a heap machine can size.
        var options = call.Compiling with
        {
            Bound = bound,
            Target = TargetFor(isUnrolled),
            Heap = HeapUse.Never,
        };
        try
        {
            return Compilation.AsSource(Pipeline.Compile(program, options), program);
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    /// <summary>The checked file may be for another target than the one that the call names.</summary>
    private Target TargetFor(bool isUnrolled)
    {
        if (call.Compiling.Target.HasLoops != isUnrolled)
            return call.Compiling.Target;
        return isUnrolled ? Target.Ibm : Target.OpenQasm3;
    }
}
