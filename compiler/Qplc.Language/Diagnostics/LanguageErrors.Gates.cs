using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Gates that mean no unitary. If an angle reads a variable, later stages find these errors.
internal static partial class LanguageErrors
{
    public const int BadAngleCode = 301;
    private const int NotUnitaryCode = 302;
    private const int BadRealCode = 303;

    public static Diagnostic AngleNotReal(SourceSpan gate) =>
        Error(BadAngleCode, gate, "this gate's angle is not a finite real number");

    public static Diagnostic ValueNotReal(SourceSpan value) =>
        Error(BadRealCode, value, "this is not a finite real number");

    public static Diagnostic NegativeDuration(SourceSpan duration) =>
        Error(BadRealCode, duration, "a delay must be a finite real number that is not negative");

    public static Diagnostic MatrixNotUnitary(SourceSpan span, string gate, double deviation) =>
        Error(NotUnitaryCode, span, $"the matrix of '{gate}' is not unitary: it is off by {deviation:G3}");
}
