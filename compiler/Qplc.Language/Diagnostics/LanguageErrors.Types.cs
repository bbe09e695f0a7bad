using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Type errors.
internal static partial class LanguageErrors
{
    private const int MismatchCode = 201;
    private const int AmbiguousTypeCode = 202;
    private const int NotClassicalCode = 203;
    private const int MissingCaseCode = 207;
    private const int PolymorphicRecursionCode = 208;

    public static Diagnostic ValueMismatch(SourceSpan value, TypeMismatch types) =>
        Mismatch(value, "this", types);

    public static Diagnostic AnnotationMismatch(
        SourceSpan value,
        TypeMismatch types,
        SourceSpan annotation
    ) => Mismatch(value, "this", types, TypeDeclaredHere(annotation));

    public static Diagnostic VariableMismatch(Token name, TypeMismatch types, SourceSpan binding) =>
        Mismatch(name.Span, $"'{name.Text}'", types, BoundHere(binding));

    /// <summary>A variable has different types on two paths that meet.</summary>
    public static Diagnostic JoinMismatch(Token binding, TypeMismatch types, SourceSpan otherBinding)
    {
        Note note = new(otherBinding, "it has that type here");
        return Mismatch(binding.Span, $"'{binding.Text}'", types, note);
    }

    public static Diagnostic OutputMismatch(Token binding, TypeMismatch types, SourceSpan annotation) =>
        Mismatch(binding.Span, $"the output '{binding.Text}'", types, TypeDeclaredHere(annotation));

    /// <param name="callee">The procedure or the constructor.</param>
    /// <param name="annotation">The type of the procedure's input, or the default for a field.</param>
    public static Diagnostic ArgumentMismatch(
        SourceSpan argument,
        string callee,
        TypeMismatch types,
        SourceSpan annotation
    ) => Mismatch(argument, $"what '{callee}' is given here", types, TypeDeclaredHere(annotation));

    public static Diagnostic ListItemMismatch(SourceSpan item, TypeMismatch types, SourceSpan firstItem) =>
        Mismatch(item, "this item", types, new(firstItem, "the first item has the other type"));

    public static Diagnostic ListTailMismatch(SourceSpan tail, TypeMismatch types) =>
        Mismatch(tail, "the rest of the list", types);

    public static Diagnostic PatternMismatch(SourceSpan pattern, TypeMismatch types) =>
        Mismatch(pattern, "this pattern", types);

    public static Diagnostic UnfoldingMismatch(SourceSpan keyword, TypeMismatch types) =>
        Mismatch(keyword, "the unfolded value", types);

    /// <param name="keyword"><c>fold</c> or <c>unfold</c>.</param>
    public static Diagnostic NotAMuType(Token keyword, string type) =>
        Error(MismatchCode, keyword.Span, $"'{keyword.Text}' needs a 'mu' type, not {type}");

    public static Diagnostic DataTypeUsedAsMuType(Token keyword, string type)
    {
        const string Help = "a 'data' type is made with its constructors, and taken apart with 'case'";
        return NotAMuType(keyword, type) with { Help = Help };
    }

    public static Diagnostic AmbiguousType(SourceSpan span) =>
        Error(
            AmbiguousTypeCode,
            span,
            "nothing decides this type",
            "add an annotation, as in 'l : List(bit) = []'"
        );

    public static Diagnostic CopyNotClassical(SourceSpan copy, NonClassicalType type, SourceSpan binding) =>
        NotClassical(copy, "'copy'", type, BoundHere(binding));

    public static Diagnostic TypeArgumentNotClassical(
        Token procedure,
        string parameter,
        NonClassicalType type,
        SourceSpan declared
    )
    {
        var subject = $"the parameter {parameter} of '{procedure.Text}'";
        return NotClassical(procedure.Span, subject, type, DeclaredHere(declared));
    }

    public static Diagnostic MissingCase(SourceSpan span, string example) =>
        Error(MissingCaseCode, span, $"no arm matches {example}", $"add an arm, as in '| {example} -> ...'");

    public static Diagnostic PolymorphicRecursion(SourceSpan call, IEnumerable<string> typeArguments)
    {
        var arguments = string.Join(", ", typeArguments);
        var message = $"this recursive call is at a different type argument, {arguments}";
        return Error(PolymorphicRecursionCode, call, message);
    }

    public static Diagnostic NonUniformDataType(Token name)
    {
        var message = $"'{name.Text}' may mention itself only with the same parameters";
        return Error(PolymorphicRecursionCode, name.Span, message);
    }

    private static Diagnostic Mismatch(SourceSpan span, string subject, TypeMismatch types, Note? note = null)
    {
        var message = $"expected {types.Expected}, but {subject} has type {types.Found}";
        var help = types.Kind switch
        {
            MismatchKind.QubitForBit => "a qbit gives a bit when it is measured, as in 'b = measure q'",
            MismatchKind.NatForBit => "the bits are 'ff' and 'tt'",
            _ => null,
        };
        return Error(MismatchCode, span, message, help, note);
    }

    private static Diagnostic NotClassical(SourceSpan span, string subject, NonClassicalType type, Note note)
    {
        var message = $"{subject} needs a classical type, but {type.Text} may hold a qbit";
        var help = "a qubit cannot be copied";
        if (type.ParameterName is { } parameter)
            help = $"declare it as '<{parameter} : classical>'";
        return Error(NotClassicalCode, span, message, help, note);
    }

    private static Note TypeDeclaredHere(SourceSpan span) => new(span, "the type is declared here");
}
