using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Programs that parse but are put together wrongly: counts, placement, imports, inputs and sizes.
// A parameter named decimalNumber is what the user probably meant by a decimal comma, if anything.
internal static partial class LanguageErrors
{
    private const int WrongCountCode = 103;
    private const int MisplacedCode = 104;
    private const int BadImportCode = 105;
    private const int BadInputCode = 106;
    private const int TooLargeCode = 107;

    public static Diagnostic WrongArgumentCount(Token name, int expected, int given, SourceSpan declared) =>
        WrongCount(name, "argument", expected, given, declared);

    public static Diagnostic WrongFieldCount(Token name, int expected, int given, SourceSpan declared) =>
        WrongCount(name, "field", expected, given, declared);

    public static Diagnostic WrongQubitCount(Token gate, int expected, int given, SourceSpan declared) =>
        WrongCount(gate, "qubit", expected, given, declared);

    public static Diagnostic WrongTypeArgumentCount(
        Token name,
        int expected,
        int given,
        SourceSpan declared = default
    ) => WrongCount(name, "type argument", expected, given, declared);

    public static Diagnostic WrongAngleCount(
        Token gate,
        int expected,
        int given,
        SourceSpan declared,
        Token? decimalNumber
    )
    {
        var error = WrongCount(gate, "angle", expected, given, declared);
        return error.With(DecimalCommaHelp(decimalNumber));
    }

    public static Diagnostic WrongFunctionArgumentCount(Token function, Token? decimalNumber)
    {
        var message = $"'{function.Text}' takes 1 argument";
        return Error(WrongCountCode, function.Span, message, DecimalCommaHelp(decimalNumber));
    }

    public static Diagnostic WrongMatrixSize(Token gate, Token? decimalNumber)
    {
        var message = $"the matrix of '{gate.Text}' must be square, with 2, 4, 8, ... rows";
        return Error(WrongCountCode, gate.Span, message, DecimalCommaHelp(decimalNumber));
    }

    public static Diagnostic UnreachableAfterAbort(SourceSpan span) =>
        Error(MisplacedCode, span, "this is never reached, because 'abort' ends its block");

    /// <param name="constructor">What the variable may be a misspelling of.</param>
    public static Diagnostic ArmHiddenByVariable(Token variable, SourceSpan arm, string? constructor)
    {
        var message = $"'{variable.Text}' is no constructor, so it matches any value";
        Hint help = new("a name in a pattern binds a variable: to compare with one, use 'if' and '=='");
        if (constructor is not null)
            help = DidYouMean(variable, constructor);
        return Error(MisplacedCode, variable.Span, message, help, new(arm, "this arm is never reached"));
    }

    public static Diagnostic StatementInGateBody(SourceSpan span) =>
        Error(MisplacedCode, span, "a gate's body holds only gate applications", "use a 'proc' for the rest");

    public static Diagnostic NotAllowedInPattern(Token keyword) =>
        Error(MisplacedCode, keyword.Span, $"'{keyword.Text}' cannot stand in a pattern");

    public static Diagnostic NotAllowedInGateDeclaration(Token word) =>
        Error(
            MisplacedCode,
            word.Span,
            "a gate's declaration has only real arithmetic, and names for its qubits"
        );

    public static Diagnostic OutputNotLast(Token keyword) =>
        Error(
            MisplacedCode,
            keyword.Span,
            "'output' must be the program's last statement, outside any block",
            "a procedure names its outputs in its header"
        );

    public static Diagnostic OutputWhenStrict(Token keyword) =>
        Error(
            MisplacedCode,
            keyword.Span,
            "--strict does not allow 'output'",
            "discard the other variables: the result is what is live at the end"
        );

    public static Diagnostic WrongProcedureCount(Token name, int expected, int given, SourceSpan declared)
    {
        var error = WrongCount(name, "procedure", expected, given, declared);
        return error with
        {
            Help = "procedures go in angle brackets, as in 'f<g>(...)', and types are inferred",
        };
    }

    public static Diagnostic TooManyInstances(SourceSpan call) =>
        Limit(
            TooLargeCode,
            call,
            "this call is past the limit on the copies that are made of procedures",
            "a recursion may not add a 'ctrl', or wrap a procedure in another, at each level"
        );

    public static Diagnostic TooManyNestedOperands(SourceSpan operand, int max) =>
        Limit(
            TooLargeCode,
            operand,
            $"the limit for the operands with several indices into one list is {max}"
        );

    public static Diagnostic CoreTextTooLarge(SourceSpan file, int maxMegabytes) =>
        Limit(
            TooLargeCode,
            file,
            $"as text, this program's core is larger than the limit of {maxMegabytes} MiB",
            "raise the limit with --max-file-size"
        );

    public static Diagnostic TooManyInputQubits(SourceSpan count, int max) =>
        Limit(TooLargeCode, count, $"the limit for 'new qbit[n]' in an input is {max}");

    public static Diagnostic ImportCycle(SourceSpan span, string path) =>
        Error(BadImportCode, span, $"'{path}' imports itself, through this file", "move the shared part out");

    public static Diagnostic UnreadableImport(SourceSpan span, string path, string reason) =>
        Error(BadImportCode, span, $"cannot import '{path}': {reason}");

    public static Diagnostic QuotedStandardLibrary(SourceSpan span, string path, string reason)
    {
        var error = UnreadableImport(span, path, reason);
        Replacement unquoted = new(span, "std");
        return error.With(new("the standard library has no quotes: write 'import std'", unquoted));
    }

    public static Diagnostic InputWithoutValue(Token name)
    {
        var message = $"the input '{name.Text}' has no value";
        return Error(BadInputCode, name.Span, message, $"pass --input {name.Text}=VALUE");
    }

    public static Diagnostic NotAllowedInInput(Token word) =>
        Error(
            BadInputCode,
            word.Span,
            $"an input's value cannot use '{word.Text}'",
            "build it from constructors, literals, operators and 'new qbit'"
        );

    public static Diagnostic InputCountNotLiteral(SourceSpan count) =>
        Error(BadInputCode, count, "in an input, the n of 'new qbit[n]' must be a literal");

    public static Diagnostic IntegerTooLarge(SourceSpan span) =>
        Error(TooLargeCode, span, "a whole number must be below 2^62");

    public static Diagnostic PatternTooLong(SourceSpan span, int maxLength) =>
        Limit(TooLargeCode, span, $"the limit for a number or a list in a pattern is {maxLength}");

    public static Diagnostic PatternsTooComplex(SourceSpan span, int maxSteps) =>
        Limit(
            TooLargeCode,
            span,
            $"these patterns need more than the limit of {maxSteps} steps to tell apart",
            "split them over several 'case' statements"
        );

    public static Diagnostic TypeTooDeep(SourceSpan span, int maxDepth) =>
        Limit(
            TooLargeCode,
            span,
            $"this type nests inductive types past the limit of {maxDepth} levels",
            "the limit grows with --max-nesting"
        );

    public static Diagnostic TypeTooLarge(SourceSpan span, int maxParts) =>
        Limit(
            TooLargeCode,
            span,
            $"this type has more than the limit of {maxParts} parts",
            "a list holds any number of items in a small type"
        );

    private static Diagnostic WrongCount(
        Token name,
        string noun,
        int expected,
        int given,
        SourceSpan declared
    )
    {
        var nouns = expected == 1 ? noun : noun + "s";
        var message = $"'{name.Text}' takes {expected} {nouns}, but is given {given}";
        return Error(WrongCountCode, name.Span, message, note: DeclaredHere(declared));
    }

    private static Hint? DecimalCommaHelp(Token? decimalNumber)
    {
        if (decimalNumber is not var (text, span))
            return null;
        return new(
            $"a comma separates arguments; for a decimal number, write a point: '{text}'",
            new Replacement(span, text)
        );
    }
}
