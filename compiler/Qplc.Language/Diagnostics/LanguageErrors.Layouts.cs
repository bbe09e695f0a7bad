using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Layout headers that cannot be read.
internal static partial class LanguageErrors
{
    public const int CorruptLayoutCode = 4001;

    public static Diagnostic UnknownLayoutVersion(SourceSpan span, string version)
    {
        var message = $"this layout has version {version}, and this qplc reads versions 1 and 2";
        return Error(CorruptLayoutCode, span, message);
    }

    public static Diagnostic LayoutNumberTooLarge(SourceSpan span, long limit) =>
        Error(CorruptLayoutCode, span, $"the layout is corrupt: this number must be below {limit}");

    public static Diagnostic LayoutRunsTooLong(SourceSpan span, int maxItems) =>
        Error(CorruptLayoutCode, span, $"the layout is corrupt: its runs hold more than {maxItems} items");
}
