using System.Globalization;
using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>The names of gates, and the binding of their angles and matrices.</summary>
internal sealed class GateTable(Reporter reporter, HoverQuery? probe)
{
    private static readonly BuiltinGate[] Builtins =
    [
        new("X", 0, 1, BuiltinKind.X),
        new("Y", 0, 1, BuiltinKind.Y),
        new("Z", 0, 1, BuiltinKind.Z),
        new("H", 0, 1, BuiltinKind.H),
        new("S", 0, 1, BuiltinKind.S),
        new("T", 0, 1, BuiltinKind.T),
        new("SX", 0, 1, BuiltinKind.SX),
        new("P", 1, 1, BuiltinKind.P),
        new("Rx", 1, 1, BuiltinKind.Rx),
        new("Ry", 1, 1, BuiltinKind.Ry),
        new("Rz", 1, 1, BuiltinKind.Rz),
        new("U", 3, 1, BuiltinKind.U),
        new("CNOT", 0, 2, BuiltinKind.CX),
        new("CX", 0, 2, BuiltinKind.CX),
        new("CZ", 0, 2, BuiltinKind.CZ),
        new("SWAP", 0, 2, BuiltinKind.Swap),
        new("CCX", 0, 3, BuiltinKind.CCX),
        new("Toffoli", 0, 3, BuiltinKind.CCX),
        new("CSWAP", 0, 3, BuiltinKind.CSwap),
    ];

    private static readonly Dictionary<string, UnaryOperator> Functions = Enum.GetValues<UnaryOperator>()
        .ToDictionary(function =>
            function == UnaryOperator.Negate ? "-" : function.ToString().ToLowerInvariant()
        );

    private readonly Dictionary<string, (GateDefinition Definition, SourceSpan Span)> gates =
        Builtins.ToDictionary(gate => gate.Name, (GateDefinition, SourceSpan) (gate) => (gate, default));

    /// <summary>The built-in gate of a name in any case.</summary>
    public static BuiltinGate? BuiltinLike(string name) =>
        Array.Find(Builtins, gate => gate.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public void Declare(MatrixDeclaration declaration)
    {
        var (name, parameters, rows) = declaration;
        if (rows.Length < 2 || !int.IsPow2(rows.Length) || rows.Any(row => row.Length != rows.Length))
        {
            var help = rows.Select(DecimalComma)
                .FirstOrDefault(advice => advice is not null && rows.Any(row => row.Length > rows.Length));
            throw Errors.At(
                name,
                Errors.WrongCount,
                $"the matrix of '{name.Text}' must be square, with 2, 4, 8, ... rows",
                help
            );
        }

        Formula? Variable(Token word) =>
            (Formula?)Parameter(parameters, word)
            ?? (word.Text == "i" ? new ConstantFormula(Complex.ImaginaryOne) : null);
        var entries = rows.SelectMany(row => row).Select(entry => Bind(entry, Variable));
        MatrixGate gate = new(name.Text, parameters.Length, int.Log2(rows.Length), [.. entries]);
        Add(name, parameters, gate);
        if (parameters.IsEmpty)
            GateMatrices.Declared(gate, [], name.Span);
    }

    public void Declare(GateDeclaration declaration)
    {
        var (name, parameters, qubits, body) = declaration;
        Errors.RequireDistinct(qubits);
        var positions = qubits.Index().ToDictionary(qubit => qubit.Item.Text, qubit => qubit.Index);
        List<GateStep> steps = [];
        foreach (var item in body.Where(item => item is not BrokenItem))
        {
            reporter.Attempt(() =>
                steps.Add(
                    item is GateStatement use
                        ? new GateStep(
                            Bind(use, word => Parameter(parameters, word)),
                            [.. use.Qubits.Select(Position)]
                        )
                        : throw Errors.At(
                            item.Head,
                            Errors.Misplaced,
                            "a gate's body holds only gate applications",
                            "use a 'proc' for the rest"
                        )
                )
            );
        }

        Add(name, parameters, new CompositeGate(name.Text, parameters.Length, qubits.Length, [.. steps]));

        int Position(Token qubit) =>
            positions.TryGetValue(qubit.Text, out var at)
                ? at
                : throw new DiagnosticException(Errors.Unknown("qubit", qubit, positions.Keys));
    }

    /// <summary><paramref name="variable"/> gives what a name in an angle stands for, if anything.</summary>
    public Gate Bind(GateStatement statement, Func<Token, Formula?> variable)
    {
        var (modifiers, name, arguments) = statement.Gate;
        if (!gates.TryGetValue(name.Text, out var entry))
            throw reporter.Undeclared(name, Errors.Unknown("gate", name, gates.Keys));

        var (definition, declared) = entry;
        Mention(name, definition, declared);
        var controls = modifiers.Count(modifier => modifier.Text == "ctrl");
        var help = arguments.Length > definition.ParameterCount ? DecimalComma(arguments) : null;
        Errors.RequireCount(name, "angle", definition.ParameterCount, arguments.Length, declared, help);
        var whole =
            controls == 0
                ? name
                : name with
                {
                    Text = string.Join(' ', modifiers.Add(name).Select(word => word.Text)),
                };
        Errors.RequireCount(whole, "qubit", definition.Arity + controls, statement.Qubits.Length, declared);
        Errors.RequireDistinct(statement.Qubits);
        ImmutableArray<Formula> angles = [.. arguments.Select(argument => Bind(argument, variable))];
        foreach (var constant in angles.OfType<ConstantFormula>())
            GateExpansion.Real(constant.Value, name.Span);
        return new(definition, angles, controls, IsInverse: (modifiers.Length - controls) % 2 == 1);
    }

    /// <summary>The advice for a comma that has digits right against it on both sides.</summary>
    private static string? DecimalComma(ImmutableArray<NumberSyntax> numbers)
    {
        foreach (var (before, after) in numbers.Zip(numbers.Skip(1)))
        {
            var (whole, fraction) = (before, after);
            while (!whole.Operands.IsEmpty)
                whole = whole.Operands[^1];
            while (fraction.Operands.Length == 2)
                fraction = fraction.Operands[0];
            if (
                whole.Head.Span.End + 1 == fraction.Head.Span.Start
                && (whole.Head.Text + fraction.Head.Text).All(char.IsAsciiDigit)
            )
                return $"a comma separates arguments; for a decimal number, write a point: '{whole.Head.Text}.{fraction.Head.Text}'";
        }

        return null;
    }

    private static ParameterFormula? Parameter(ImmutableArray<Token> parameters, Token word) =>
        parameters.Select(each => each.Text).ToList().IndexOf(word.Text) is >= 0 and var index
            ? new ParameterFormula(index)
            : null;

    private static Formula Bind(NumberSyntax syntax, Func<Token, Formula?> variable)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax, variable);

        var head = syntax.Head;
        var operands = syntax.Operands.Select(operand => Bind(operand, variable)).ToList();
        var formula = operands switch
        {
            [] when char.IsAsciiDigit(head.Text[0]) || head.Text[0] == '.' => new ConstantFormula(
                double.Parse(head.Text, CultureInfo.InvariantCulture)
            ),
            [] => variable(head)
                ?? (head.Text == "pi" ? new ConstantFormula(Math.PI) : throw Unknown("number", ["pi"])),
            [var left, var right] when "+-*/^".IndexOf(head.Text[0]) is >= 0 and var index =>
                new BinaryFormula((BinaryOperator)index, left, right),
            [var operand] when Functions.TryGetValue(head.Text, out var function) => new UnaryFormula(
                function,
                operand
            ),
            _ when Functions.ContainsKey(head.Text) => throw Errors.At(
                head,
                Errors.WrongCount,
                $"'{head.Text}' takes 1 argument",
                DecimalComma(syntax.Operands)
            ),
            _ => throw Unknown("function", Functions.Keys),
        };
        return operands.Count > 0 && operands.TrueForAll(operand => operand is ConstantFormula)
            ? new ConstantFormula(Formulas.Evaluate(formula, [], _ => 0))
            : formula;

        DiagnosticException Unknown(string kind, IEnumerable<string> known) =>
            new(Errors.Unknown(kind, head, known));
    }

    private void Mention(Token name, GateDefinition gate, SourceSpan declared) =>
        probe?.Mention(name, declared, () =>
        {
            var angles =
                gate.ParameterCount == 0
                    ? ""
                    : $"({string.Join(", ", Enumerable.Repeat("angle", gate.ParameterCount))})";
            return $"gate {gate.Name}{angles} // on {gate.Arity} qubit{(gate.Arity == 1 ? "" : "s")}";
        });

    private void Add(Token name, ImmutableArray<Token> parameters, GateDefinition gate)
    {
        Errors.RequireDistinct(parameters);
        if (gates.GetValueOrDefault(name.Text) is (not (null or BuiltinGate), var first))
            throw Errors.Redeclared("gate", name, first);
        gates[name.Text] = (gate, name.Span);
        Mention(name, gate, name.Span);
    }
}
