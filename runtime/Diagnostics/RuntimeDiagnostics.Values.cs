using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Runtime.Diagnostics;

// Values that the three semantics lack or cannot hold, and loops that they cannot settle.
internal static partial class RuntimeDiagnostics
{
    private const int NumberTooLargeCode = 2103;
    private const int OpenInputCode = 2104;
    private const int TooManyQubitsCode = 2105;
    private const int LoopUnsettledCode = 2106;

    public static DiagnosticException NumberTooLarge(SourceSpan operation) =>
        DiagnosticException.Limit(
            NumberTooLargeCode,
            operation,
            "this number is 2^62 or more, which is past the limit on a Nat",
            "take a remainder with '%' sooner, or compute with a Real"
        );

    public static DiagnosticException OpenInput(InputReal input) =>
        Error(
            OpenInputCode,
            input.Span,
            $"the input '{input.Name}' needs a value before the program can run",
            $"give it one, as in --input {input.Name}=pi/4; only a compiled file can leave it open"
        );

    public static Diagnostic LoopUnsettled() =>
        new(
            Severity.Limit,
            LoopUnsettledCode,
            Span: default,
            "a loop may end with a chance too small to tell from rounding, so its runs are unresolved"
        )
        {
            Help = "look for a rotation by a tiny angle in the loop",
        };

    public static DiagnosticException TooManyQubits(SourceSpan allocation, long count) =>
        DiagnosticException.Limit(
            TooManyQubitsCode,
            allocation,
            $"making {count} qubits takes more steps than the limit of --max-steps"
        );

    public static DiagnosticException TooManyQubitsToDenote(SourceSpan allocation, long count, int max) =>
        DiagnosticException.Limit(
            TooManyQubitsCode,
            allocation,
            $"this makes {count} qubits at once, past the limit of {max}",
            "'qplc run' holds more"
        );
}
