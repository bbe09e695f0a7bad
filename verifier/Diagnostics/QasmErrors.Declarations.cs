using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Errors in names, types and declarations.
internal static partial class QasmErrors
{
    public static DiagnosticException Undeclared(SourceSpan span, string name) =>
        Invalid(span, $"'{name}' is not declared");

    public static DiagnosticException DeclaredTwice(SourceSpan span, string name, SourceSpan first)
    {
        var note = new Note(first, "it was first declared here");
        return DiagnosticException.Error(InvalidCode, span, $"'{name}' is declared twice", note);
    }

    public static DiagnosticException GlobalNameTaken(SourceSpan span, string name) =>
        Invalid(span, $"'{name}' already names a gate, a def or a constant");

    public static DiagnosticException GlobalNotVisible(SourceSpan span, string name) =>
        Invalid(span, $"'{name}' is not constant, so a def or a gate cannot see it", "pass it in");

    public static DiagnosticException OpenRankOutsideParameter(SourceSpan span) =>
        Invalid(span, "only a parameter can leave its lengths open with #dim");

    public static DiagnosticException TypeTakesNoSize(SourceSpan span, string keyword) =>
        Invalid(span, $"'{keyword}' takes no size");

    public static DiagnosticException ArrayOfQubits(SourceSpan span) =>
        Invalid(span, "an array cannot hold qubits");

    public static DiagnosticException ArrayWithoutLength(SourceSpan span) =>
        Invalid(span, "an array needs a length");

    public static DiagnosticException ZeroSize(SourceSpan span) => Invalid(span, "a size must be at least 1");

    public static DiagnosticException NegativeSize(SourceSpan span) =>
        Invalid(span, "this cannot be negative");

    public static DiagnosticException DeclarationNotAtTopLevel(SourceSpan span) =>
        Invalid(span, "qubits, inputs and outputs must be declared at the top level");

    public static DiagnosticException DefinitionNotAtTopLevel(SourceSpan span) =>
        Invalid(span, "an include, a gate or a def must be at the top level of the file");

    public static DiagnosticException QubitDeclaredAsValue(SourceSpan span) =>
        Invalid(span, "a qubit cannot be a constant, an input or an output, or have a value");

    public static DiagnosticException InitialisedInput(SourceSpan span) =>
        Invalid(span, "an input cannot have a value where it is declared");

    public static DiagnosticException InitialisedOutput(SourceSpan span) =>
        Invalid(span, "an output cannot have a value where it is declared");

    public static DiagnosticException ConstantWithoutValue(SourceSpan span) =>
        Invalid(span, "a constant needs a value");

    public static DiagnosticException InputWithoutValue(SourceSpan span, string name) =>
        Invalid(span, $"the input '{name}' has no value", $"give it with --input {name}=VALUE");

    public static DiagnosticException AliasOfValue(SourceSpan span) =>
        Invalid(span, "only qubits, bits and arrays have aliases");

    public static DiagnosticException InputDoesNotFit(SourceSpan span, string name, string type) =>
        Invalid(span, $"this value does not fit the input '{name}', which is {type}");

    public static DiagnosticException WrongInputBitCount(SourceSpan span, string name, int width)
    {
        const string Help = "write every bit, or a number with a prefix, such as 0b110 or 0xA";
        return Invalid(span, $"the input '{name}' takes {Count(width, "bit")}", Help);
    }
}
