using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Verifier.Diagnostics;

// Errors in gates and measurements.
internal static partial class QasmErrors
{
    private const string SizesDiffer = "these registers differ in size";

    public static DiagnosticException UndefinedGate(SourceSpan span, string name) =>
        NotGate(span, name, help: null);

    public static DiagnosticException GateNotIncluded(SourceSpan span, string name, string library) =>
        NotGate(span, name, $"add: include \"{library}\";");

    public static DiagnosticException SubroutineUsedAsGate(SourceSpan span, string name) =>
        NotGate(span, name, $"call a def with its qubits in brackets, as in {name}(q)");

    public static DiagnosticException GateWithoutBody(SourceSpan span, string name) =>
        NoMeaning(span, $"'{name}' has no meaning here: it is an opaque gate, or is used in its own body");

    public static DiagnosticException GateWithoutQubits(SourceSpan span) =>
        Invalid(span, "a gate needs at least one qubit");

    public static DiagnosticException NotAllowedInGate(SourceSpan span) =>
        Invalid(span, "a gate cannot reset, measure, add noise, call a def or end the program");

    public static DiagnosticException WrongGateArity(
        SourceSpan span,
        string name,
        (int Angles, long Qubits) expected,
        (int Angles, int Qubits) given
    )
    {
        var takes = $"{Count(expected.Angles, "angle")} and {Count(expected.Qubits, "qubit")}";
        var gets = $"{given.Angles} and {given.Qubits}";
        return Invalid(span, $"'{name}' takes {takes} here, but is given {gets}");
    }

    public static DiagnosticException BadModifierArgument(SourceSpan span) =>
        Invalid(span, "'pow' needs an argument, and 'inv' takes none");

    public static DiagnosticException NotQubits(SourceSpan span) =>
        Invalid(span, "expected a qubit or a register of qubits");

    public static DiagnosticException RegisterSizesDiffer(SourceSpan span) => Invalid(span, SizesDiffer);

    public static DiagnosticException MeasurementSizesDiffer(SourceSpan span, int qubits, int bits) =>
        Invalid(span, $"this measures {Count(qubits, "qubit")} into {Count(bits, "bit")}");

    private static DiagnosticException NotGate(SourceSpan span, string name, string? help) =>
        Invalid(span, $"'{name}' is not a defined gate", help);
}
