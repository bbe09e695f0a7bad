using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Layout headers that cannot be read.
internal static partial class LanguageErrors
{
    public const int CorruptLayoutCode = 4001;

    public static Diagnostic UnknownLayoutVersion(SourceSpan span, string version)
    {
        var message = $"this layout has version {version}, and this qplc reads versions 1 to 3";
        return Error(CorruptLayoutCode, span, message);
    }

    public static Diagnostic LayoutNumberTooLarge(SourceSpan span, long limit) =>
        Error(CorruptLayoutCode, span, $"the layout is corrupt: this number must be below {limit}");

    public static Diagnostic LayoutRunsTooLong(SourceSpan span, int maxItems) =>
        Error(CorruptLayoutCode, span, $"the layout is corrupt: its runs hold more than {maxItems} items");

    public static Diagnostic LayoutBadReal(SourceSpan span) =>
        Error(
            CorruptLayoutCode,
            span,
            "the layout is corrupt: a real must be finite, and each of its steps a number, a bit, an input or an operation on earlier steps"
        );

    public static Diagnostic LayoutLogicOutOfOrder(SourceSpan span, int expected) =>
        Error(CorruptLayoutCode, span, $"the layout is corrupt: logic[{expected}] must come next");

    public static Diagnostic LayoutLogicTooLong(SourceSpan span, int maxBits)
    {
        var message = $"the layout has too many bits: its logic is limited to {maxBits}";
        return Error(CorruptLayoutCode, span, message);
    }

    public static Diagnostic LayoutCannotOmitResets(SourceSpan span)
    {
        const string Message = "the layout is corrupt: its target does not reset qubits by itself";
        return Error(CorruptLayoutCode, span, Message);
    }
}
