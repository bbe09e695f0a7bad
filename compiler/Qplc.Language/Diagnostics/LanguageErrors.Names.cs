using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

// Names that are unknown, or are declared twice.
internal static partial class LanguageErrors
{
    private const int UnknownNameCode = 101;
    private const int DuplicateCode = 102;

    public static Diagnostic UnknownVariable(Token name, IEnumerable<string> known) =>
        UnknownName("variable", name, known);

    public static Diagnostic ProcedureUsedAsVariable(Token name) =>
        UnknownName(
            "variable",
            name,
            new Hint(
                $"'{name.Text}' is a procedure: call it as '{name.Text}(...)'",
                Replacement.After(name.Span, "()")
            )
        );

    public static Diagnostic UnknownProcedure(Token name, IEnumerable<string> known) =>
        UnknownName("procedure", name, known);

    public static Diagnostic StandardLibraryNotImported(Token name) =>
        UnknownName(
            "procedure",
            name,
            new Hint($"'{name.Text}' is in the standard library: add 'import std;'", new StandardImport())
        );

    public static Diagnostic GateCalledAsProcedure(
        Token name,
        string gate,
        int angleCount,
        IEnumerable<string> operands
    )
    {
        Hint hint = new(GateFirstHelp(gate, angleCount, operands), new CallRewrite(AsGateStatement));
        return UnknownName("procedure", name, hint);

        // Other languages put the angles before the qubits.
        string? AsGateStatement(List<string> arguments)
        {
            if (arguments.Count <= angleCount)
                return null;

            var places = arguments.Skip(angleCount).Select(qubit => qubit.TrimStart('&'));
            var qubits = string.Join(", ", places);
            if (angleCount == 0)
                return $"{qubits} *= {gate}";
            return $"{qubits} *= {gate}({string.Join(", ", arguments[..angleCount])})";
        }
    }

    public static string GateFirstHelp(string gate, int angleCount, IEnumerable<string> operands)
    {
        if (angleCount > 0)
            return $"a gate follows its qubits: write 'q *= {gate}(...)'";
        return $"a gate follows its qubits: write '{string.Join(", ", operands.DefaultIfEmpty("q"))} *= {gate}'";
    }

    /// <summary>Null unless the name is a function of another language, or a statement of this one.</summary>
    public static Diagnostic? ForeignProcedure(Token name)
    {
        if (ForeignFunctions.HintFor(name.Text) is not { } hint)
            return null;
        return UnknownName("procedure", name, hint);
    }

    public static Diagnostic UnknownConstructor(Token name, IEnumerable<string> known) =>
        UnknownName("constructor", name, known);

    public static Diagnostic UnknownType(Token name, IEnumerable<string> known) =>
        UnknownName("type", name, known);

    public static Diagnostic UnknownGate(Token name, IEnumerable<string> known) =>
        UnknownName("gate", name, known);

    public static Diagnostic ProcedureUsedAsGate(Token name) =>
        UnknownName(
            "gate",
            name,
            new Hint(
                $"'{name.Text}' is a procedure: lend it the qubits, as in '{name.Text}(&q)'",
                new GateToCall()
            )
        );

    public static Diagnostic UnknownQubit(Token name, IEnumerable<string> known) =>
        UnknownName("qubit", name, known);

    public static Diagnostic UnknownNumber(Token name, IEnumerable<string> known) =>
        UnknownName("number", name, known);

    public static Diagnostic UnknownFunction(Token name, IEnumerable<string> known) =>
        UnknownName("function", name, known);

    public static Diagnostic TypeRedeclared(Token name, SourceSpan first) => Redeclared("type", name, first);

    public static Diagnostic ConstructorRedeclared(Token name, SourceSpan first) =>
        Redeclared("constructor", name, first);

    public static Diagnostic GateRedeclared(Token name, SourceSpan first) => Redeclared("gate", name, first);

    public static Diagnostic ProcedureRedeclared(Token name, SourceSpan first) =>
        Redeclared("procedure", name, first);

    public static Diagnostic InputRedeclared(Token name, SourceSpan first) =>
        Redeclared("input", name, first);

    public static Diagnostic RepeatedName(Token name, SourceSpan first)
    {
        var message = $"'{name.Text}' appears twice here";
        return Error(DuplicateCode, name.Span, message, note: FirstHere(first));
    }

    public static Diagnostic OverlappingOperands(Token name, SourceSpan first)
    {
        var message = $"this operand overlaps an earlier one in '{name.Text}'";
        return Error(DuplicateCode, name.Span, message, note: FirstHere(first));
    }

    public static Diagnostic VariableNamedAsConstructor(Token name) =>
        Error(DuplicateCode, name.Span, $"'{name.Text}' is a constructor, so no variable may have that name");

    private static Diagnostic UnknownName(string kind, Token name, IEnumerable<string> known)
    {
        if (Spelling.Nearest(name.Text, known) is { } suggestion)
            return UnknownName(kind, name, DidYouMean(name, suggestion));
        return UnknownName(kind, name, help: null);
    }

    private static Diagnostic UnknownName(string kind, Token name, Hint? help) =>
        Error(UnknownNameCode, name.Span, $"unknown {kind} '{name.Text}'", help);

    private static Diagnostic Redeclared(string kind, Token name, SourceSpan first)
    {
        var message = $"the {kind} '{name.Text}' is already declared";
        return Error(DuplicateCode, name.Span, message, "rename one of them", FirstHere(first));
    }

    private static Note FirstHere(SourceSpan span) => new(span, "this is the first");
}
