using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Types and declarations.
internal sealed partial class RoutineLowerer
{
    private const int MaxCells = 1_000_000;

    public List<Variable> GlobalVariables { get; } = [];

    public QasmType TypeOf(TypeSyntax syntax)
    {
        var (keyword, span) = (syntax.Keyword.Text, syntax.Keyword.Span);
        var typeKind =
            keyword == "stretch" ? TypeKind.Duration : Enum.Parse<TypeKind>(keyword, ignoreCase: true);
        QasmType type = new(typeKind, syntax.Size is null ? null : Size(syntax.Size))
        {
            Dimensions = [.. syntax.Dimensions?.Select(Size) ?? []],
        };
        var problem = type switch
        {
            _ when syntax.Rank is not null => "only a parameter can leave its lengths open with #dim",
            { Kind: TypeKind.Bool or TypeKind.Duration, Size: not null } => $"'{keyword}' takes no size",
            { Kind: TypeKind.Qubit, IsArray: true } => "an array cannot hold qubits",
            { Size: 0 } => "a size must be at least 1",
            { IsArray: false } when syntax.Dimensions is not null => "an array needs a length",
            _ => null,
        };
        if (problem is not null)
            throw QasmErrors.Unreadable(span, problem);
        if (type is { Kind: TypeKind.Int or TypeKind.Uint or TypeKind.Angle, Width: > QasmType.MachineWidth })
            throw QasmErrors.TooLarge(span, $"{type} is past the limit of {QasmType.MachineWidth} bits");
        return
            type.Dimensions.Aggregate((double)(type with { Dimensions = [] }).CellCount, (cells, length) =>
                cells * Math.Max(1, length)
            ) <= MaxCells
            ? type
            : throw QasmErrors.TooLarge(span, $"this array is past the limit of {MaxCells} numbers or bits");
    }

    public int Size(Phrase phrase) =>
        Folding.Demand(Integer(phrase), phrase.Span).Value.Whole switch
        {
            { Sign: < 0 } => throw QasmErrors.Unreadable(phrase.Span, "this cannot be negative"),
            var size when size > MaxCells => throw QasmErrors.TooLarge(
                phrase.Span,
                $"this size is past the limit of {MaxCells}"
            ),
            var size => (int)size,
        };

    public Place Declare(Lexeme name, QasmType type, string? role = null)
    {
        var place = NewVariable(name, type, role);
        scope.Add(name, place with { IsReadOnly = role is "readonly" or "const" });
        return place;
    }

    private Place NewVariable(Lexeme name, QasmType type, string? role)
    {
        Variable variable = new(name.Text, name.Span, type, Routine.CellCount, role);
        Routine.Variables.Add(variable);
        if (scope.IsGlobal)
        {
            file.CheckGlobalName(name);
            GlobalVariables.Add(variable);
        }

        return Allocate(type, name.Span);
    }

    private void LowerDeclaration(DeclareStatement declaration)
    {
        var (role, syntax, name, value) = declaration;
        var type = TypeOf(syntax);
        var problem = (role, type.Kind) switch
        {
            ("input" or "output", _) or (_, TypeKind.Qubit) when !scope.IsGlobal =>
                "qubits, inputs and outputs must be declared at the top level",
            (_, TypeKind.Qubit) when role is not null || value is not null =>
                "a qubit cannot be a constant, an input or an output, or have a value",
            ("input" or "output", _) when value is not null =>
                $"an {role} cannot have a value where it is declared",
            ("const", _) when value is null => "a constant needs a value",
            _ => null,
        };
        if (problem is not null)
            throw QasmErrors.Unreadable(name.Span, problem);

        if (syntax.Keyword.Text == "stretch")
        {
            scope.Add(name, null, Literals.Duration(double.NaN));
            return;
        }

        if (role == "const" && value is not null && !type.IsArray)
        {
            scope.Add(name, null, Folding.Demand(ValueAs(type, value), value.Span));
            return;
        }

        // The name is bound last, as its value may read an outer variable of the same name.
        var place = NewVariable(name, type, role);
        if ((role == "input" ? InputValue(name, type) : value) is { } initial)
            AssignTo(place, initial);
        else if (!scope.IsGlobal)
            Emit(new Clear(name.Span, place.Cells));
        scope.Add(name, place with { IsReadOnly = role == "const" });
    }

    private Phrase InputValue(Lexeme name, QasmType type)
    {
        if (!file.Options.Inputs.TryGetValue(name.Text, out var text))
            throw QasmErrors.Unreadable(
                name.Span,
                $"the input '{name.Text}' has no value",
                $"give it with --input {name.Text}=VALUE"
            );

        // A shell strips the quotes from a string of bits.
        if (
            type is { Kind: TypeKind.Bit, IsArray: false }
            && text.Length == type.Width
            && text.All(digit => digit is '0' or '1')
        )
            text = $"\"{text}\"";
        Scanner scanner = new(new SourceText($"--input {name.Text}", text), isVersion2: false);
        return Tokens.ParseAll(PhraseGrammar.Expression.Before(""), scanner);
    }

    private void LowerAlias(AliasStatement alias)
    {
        var place = PlaceOf(alias.Value, holdsIndices: true)
            ?? throw QasmErrors.Unreadable(alias.Value.Span, "only qubits, bits and arrays have aliases");
        scope.Add(alias.Name, place);
    }
}
