using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// The error for a file that cannot be given as data.
internal static partial class QasmErrors
{
    /// <param name="what">What stands at the place, such as "this statement".</param>
    public static DiagnosticException NoJsonForm(SourceSpan span, string what)
    {
        const string Help = "compile for --target qiskit, ibm or ibm-expr, whose circuits always have one";
        var message = $"{what} has no form in JSON, which holds only what Qiskit can build";
        return new(new Diagnostic(Severity.Error, NoJsonFormCode, span, message) { Help = Help });
    }
}
