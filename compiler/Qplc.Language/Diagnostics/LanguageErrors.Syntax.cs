using System.Globalization;
using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Errors in reading and parsing. Programs and layout headers share a tokeniser, so the errors that
// it finds take their code as a parameter.
internal static partial class LanguageErrors
{
    public const int SyntaxCode = 1;
    private const int NestingLimitCode = 2;
    private const int FileSizeLimitCode = 3;
    private const int BinaryFileCode = 4;

    private const int MaxAlternativesShown = 8;
    private const int MaxTokenLengthShown = 40;

    /// <param name="expected">What could stand here, such as <c>a name</c> or <c>';'</c>.</param>
    public static Diagnostic UnexpectedToken(int code, Token found, List<string> expected) =>
        Error(code, found.Span, $"expected {ListAlternatives(expected)}, but found {Describe(found)}");

    public static Diagnostic UnterminatedComment(int code, SourceSpan opener) =>
        Error(code, opener, "expected '*/' to close this comment");

    public static Diagnostic MissingSemicolon(Token next, SourceSpan statementEnd) =>
        Error(
            SyntaxCode,
            next.Span,
            $"expected ';' before '{next.Text}'",
            new("add ';' at the end of that line", Replacement.After(statementEnd, ";")),
            new(statementEnd, "the statement before it ends here")
        );

    public static Note UnclosedBracket(Token opener) =>
        new(opener.Span, $"this '{opener.Text}' is still open");

    public static Diagnostic NestingTooDeep(SourceSpan span, int maxDepth) =>
        Limit(
            NestingLimitCode,
            span,
            $"this is nested past the limit of {maxDepth} levels",
            "raise the limit with --max-nesting"
        );

    public static Diagnostic FileTooLarge(string fileName, int maxMegabytes) =>
        Limit(
            FileSizeLimitCode,
            new SourceSpan(new SourceText(fileName, ""), 0, 0),
            $"this file is larger than the limit of {maxMegabytes} MiB",
            "raise the limit with --max-file-size"
        );

    /// <summary>Its place has no text, so that the file's bytes are never shown.</summary>
    /// <param name="kind">Its format, if that is known.</param>
    public static Diagnostic BinaryFile(string fileName, string? kind)
    {
        var message = "this is a binary file, and qplc reads only text";
        if (kind is not null)
            message = $"this is a binary file ({kind}), and qplc reads only text";

        SourceSpan place = new(new SourceText(fileName, ""), 0, 0);
        return Error(
            BinaryFileCode,
            place,
            message,
            "export a circuit as OpenQASM, and results as JSON or CSV"
        );
    }

    private static string ListAlternatives(List<string> alternatives)
    {
        if (alternatives is [var only])
            return only;
        if (alternatives.Count > MaxAlternativesShown)
            return string.Join(", ", alternatives[..MaxAlternativesShown]) + " or the like";
        return string.Join(", ", alternatives[..^1]) + " or " + alternatives[^1];
    }

    private static string Describe(Token token) =>
        token.Text switch
        {
            "" => "the end of the text",
            [var only] when IsInvisible(only) => $"the invisible character U+{(int)only:X4}",
            { Length: > MaxTokenLengthShown } => $"'{token.Text[..MaxTokenLengthShown]}...'",
            _ => $"'{token.Text}'",
        };

    private static bool IsInvisible(char character) =>
        char.IsControl(character) || char.GetUnicodeCategory(character) == UnicodeCategory.Format;
}
