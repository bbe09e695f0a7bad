using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>The code of each kind of error in a well-formed text, and the errors that several parts report.</summary>
internal static class Errors
{
    public const int UnknownName = 101;
    public const int Duplicate = 102;
    public const int WrongCount = 103;
    public const int Misplaced = 104;
    public const int BadImport = 105;
    public const int BadInput = 106;
    public const int TooLarge = 107;
    public const int Mismatch = 201;
    public const int OpenType = 202;
    public const int NotClassical = 203;
    public const int Moved = 204;
    public const int StillLive = 205;
    public const int Unbalanced = 206;
    public const int MissingCase = 207;
    public const int PolymorphicRecursion = 208;

    public static Diagnostic Of(
        Token token,
        int code,
        string message,
        string? help = null,
        Note? cause = null
    ) =>
        new(Severity.Error, code, token.Span, message)
        {
            Help = help,
            Notes = cause?.Span.Source is null ? [] : [cause],
        };

    public static DiagnosticException At(
        Token token,
        int code,
        string message,
        string? help = null,
        Note? cause = null
    ) => new(Of(token, code, message, help, cause));

    public static Note Declared(Token type) => new(type.Span, "the type is declared here");

    public static Diagnostic Unknown(string kind, Token name, IEnumerable<string> known)
    {
        var meant = Spelling.Nearest(name.Text, known);
        return Of(
            name,
            UnknownName,
            $"unknown {kind} '{name.Text}'",
            meant is null ? null : $"did you mean '{meant}'?"
        );
    }

    public static DiagnosticException Redeclared(string kind, Token name, SourceSpan first) =>
        At(
            name,
            Duplicate,
            $"the {kind} '{name.Text}' is already declared",
            "rename one of them",
            new(first, "this is the first")
        );

    public static void RequireCount(
        Token name,
        string things,
        int wanted,
        int given,
        SourceSpan declared = default,
        string? help = null
    )
    {
        if (wanted == given)
            return;
        var message =
            $"'{name.Text}' takes {wanted} {things}{(wanted == 1 ? "" : "s")}, but is given {given}";
        throw At(name, WrongCount, message, help, new(declared, "it is declared here"));
    }

    public static void RequireDistinct(ImmutableArray<Token> names)
    {
        if (names.Length < 2)
            return;
        Dictionary<string, Token> seen = [];
        foreach (var name in names)
        {
            if (!seen.TryAdd(name.Text, name))
                throw At(
                    name,
                    Duplicate,
                    $"'{name.Text}' appears twice here",
                    cause: new(seen[name.Text].Span, "this is the first")
                );
        }
    }

    public static long Integer(Token token) =>
        long.TryParse(token.Text, CultureInfo.InvariantCulture, out var value) && value < 1L << 62
            ? value
            : throw At(token, TooLarge, "a whole number must be below 2^62");
}
