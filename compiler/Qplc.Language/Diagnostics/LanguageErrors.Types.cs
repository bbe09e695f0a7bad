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
        OperandMismatch(value, "this", types);

    public static Diagnostic AnnotationMismatch(
        SourceSpan value,
        TypeMismatch types,
        SourceSpan annotation
    ) => OperandMismatch(value, "this", types, TypeDeclaredHere(annotation));

    public static Diagnostic VariableMismatch(Token name, TypeMismatch types, SourceSpan binding) =>
        OperandMismatch(name.Span, $"'{name.Text}'", types, BoundHere(binding));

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
    ) => OperandMismatch(argument, $"what '{callee}' is given here", types, TypeDeclaredHere(annotation));

    public static Diagnostic ListItemMismatch(SourceSpan item, TypeMismatch types, SourceSpan firstItem) =>
        Mismatch(item, "this item", types, new(firstItem, "the first item has the other type"));

    public static Diagnostic ItemMismatch(Token list, TypeMismatch types, SourceSpan binding) =>
        Mismatch(list.Span, $"an item of '{list.Text}'", types, BoundHere(binding));

    public static Diagnostic StoredMismatch(Token list, TypeMismatch types) =>
        Mismatch(list.Span, $"what is stored in '{list.Text}'", types);

    public static Diagnostic GivenBackMismatch(
        SourceSpan item,
        Token procedure,
        TypeMismatch types,
        SourceSpan annotation
    ) => Mismatch(item, $"what '{procedure.Text}' gives back here", types, TypeDeclaredHere(annotation));

    public static Diagnostic ListTailMismatch(SourceSpan tail, TypeMismatch types) =>
        Mismatch(tail, "the rest of the list", types);

    public static Diagnostic PatternMismatch(SourceSpan pattern, TypeMismatch types) =>
        OperandMismatch(pattern, "this pattern", types);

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

    public static Diagnostic ComparisonNotClassical(Token symbol, NonClassicalType type) =>
        NotClassical(
            symbol.Span,
            $"'{symbol.Text}'",
            type,
            qubitHelp: "measure the qubits, and compare the outcomes"
        );

    public static Diagnostic ItemNotClassical(SourceSpan item, NonClassicalType type)
    {
        const string Help =
            "such an item stays in its list: write 'l[i] *= H', 'f(&l[i])' or 'reset l[i]', "
            + "and measure it in a procedure that binds it again, or with 'measure l'";
        return NotClassical(item, "reading or replacing an item", type, qubitHelp: Help);
    }

    /// <summary>A list that is no variable is dropped once it has been looked at.</summary>
    public static Diagnostic TemporaryListNotClassical(SourceSpan list, NonClassicalType type) =>
        NotClassical(list, "a list that has no name", type, qubitHelp: "bind it first, as in 'l = ...'");

    public static Diagnostic PowerOfBits(Token symbol) =>
        Error(
            MismatchCode,
            symbol.Span,
            "'^' is a power, and these are bits",
            new("exclusive or is written '!='", new Replacement(symbol.Span, "!="))
        );

    public static Diagnostic NotAList(SourceSpan value, string type) =>
        Error(MismatchCode, value, $"expected a list, but this has type {type}");

    /// <param name="expected">The parameter, as it is declared.</param>
    public static Diagnostic ProcedureMismatch(
        Token given,
        string found,
        string expected,
        SourceSpan parameter
    ) =>
        Error(
            MismatchCode,
            given.Span,
            $"expected {expected}, but '{given.Text}' is {found}",
            "an input with '&' needs an output of the same name, and the other outputs are the result",
            DeclaredHere(parameter)
        );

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
        Error(
            MissingCaseCode,
            span,
            $"no arm matches {example}",
            new($"add an arm, as in '| {example} -> ...'", new NewArm(example))
        );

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

    /// <summary>For a value that is written at the span, so that it can be changed there.</summary>
    private static Diagnostic OperandMismatch(
        SourceSpan span,
        string subject,
        TypeMismatch types,
        Note? note = null
    )
    {
        var written = span.Source?.Text.Substring(span.Start, span.Length);
        ImmutableArray<Remedy> remedies = (types.Kind, written) switch
        {
            (MismatchKind.QubitForBit, not "&") => [Replacement.Before(span, "measure ")],
            (MismatchKind.NatForBit, "0") => [new Replacement(span, "ff")],
            (MismatchKind.NatForBit, "1") => [new Replacement(span, "tt")],
            _ => [],
        };
        return Mismatch(span, subject, types, note) with { Remedies = remedies };
    }

    private static Diagnostic Mismatch(SourceSpan span, string subject, TypeMismatch types, Note? note = null)
    {
        var message = $"expected {types.Expected}, but {subject} has type {types.Found}";
        var help = types.Kind switch
        {
            MismatchKind.QubitForBit => "a qbit gives a bit when it is measured, as in 'b = measure q'",
            MismatchKind.NatForBit => "the bits are 'ff' and 'tt'",
            MismatchKind.BitForNat => "to count a bit, write 'if b then { n = n + 1 }'",
            MismatchKind.RealForNat =>
                "'/' and a unary '-' give a Real: 'div' divides whole numbers, and '0.0' starts a Real",
            _ => null,
        };
        return Error(MismatchCode, span, message, help, note);
    }

    private static Diagnostic NotClassical(
        SourceSpan span,
        string subject,
        NonClassicalType type,
        Note? note = null,
        string qubitHelp = "a qubit cannot be copied"
    )
    {
        var message = $"{subject} needs a classical type, but {type.Text} may hold a qbit";
        if (type.Text == "qbit")
            message = $"{subject} needs a classical type, but this is a qbit";

        Hint help = new(qubitHelp);
        if (type.ParameterName is { } parameter)
            help = new($"declare it as '<{parameter} : classical>'", new ClassicalParameter(parameter));
        return Error(NotClassicalCode, span, message, help, note);
    }

    private static Note TypeDeclaredHere(SourceSpan span) => new(span, "the type is declared here");
}
