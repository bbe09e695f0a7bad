using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

internal static partial class QasmErrors
{
    private const int NoBitsToWriteCode = 3020;
    private const int ShotsUnfinishedCode = 3021;

    public static DiagnosticException NoBitsToWrite(SourceSpan fileStart)
    {
        const string Message = "this file's result has no bits, so its shots would be empty";
        Diagnostic error = new(Severity.Error, NoBitsToWriteCode, fileStart, Message);
        return new(error with { Help = "measure into a bit register, or compile with --measure" });
    }

    public static DiagnosticException ShotsUnfinished()
    {
        const string Message = "some shots did not end, and a file of raw shots cannot say so";
        const string Help = "without -o, 'simulate' counts them; if they need longer, raise --max-steps";
        return DiagnosticException.Limit(ShotsUnfinishedCode, default, Message, Help);
    }
}
