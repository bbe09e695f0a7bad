using System.Globalization;
using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>The names of gates, and the binding of their angles and matrices.</summary>
internal sealed class GateTable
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
        .ToDictionary(function => function == UnaryOperator.Negate ? "-" : function.ToString().ToLowerInvariant());

    private readonly Dictionary<string, GateDefinition> gates = Builtins.ToDictionary(gate => gate.Name, GateDefinition (gate) => gate);

    public void Declare(MatrixDeclaration declaration)
    {
        var (name, parameters, rows) = declaration;
        if (rows.Length < 2 || !int.IsPow2(rows.Length) || rows.Any(row => row.Length != rows.Length))
            throw Errors.At(name, Errors.WrongCount, $"the matrix of '{name.Text}' must be square, with 2, 4, 8, ... rows");

        var entries = rows.SelectMany(row => row)
            .Select(entry =>
                Bind(entry, word =>
                    (Formula?)Parameter(parameters, word) ?? (word.Text == "i" ? new ConstantFormula(Complex.ImaginaryOne) : null)
                )
            );
        MatrixGate gate = new(name.Text, parameters.Length, int.Log2(rows.Length), [.. entries]);
        if (parameters.IsEmpty)
            GateMatrices.Declared(gate, [], name.Span);
        Add(name, parameters, gate);
    }

    public void Declare(GateDeclaration declaration)
    {
        var (name, parameters, qubits, body) = declaration;
        Errors.RequireDistinct(qubits);
        var operands = qubits.Select(qubit => qubit.Text).ToList();
        var steps = body.Select(item =>
            item is GateStatement use
                ? new GateStep(Bind(use, word => Parameter(parameters, word)), [.. use.Qubits.Select(Position)])
                : throw Errors.At(item.Head, Errors.Misplaced, "a gate's body holds only gate applications")
        );
        Add(name, parameters, new CompositeGate(name.Text, parameters.Length, qubits.Length, [.. steps]));

        int Position(Token qubit) => operands.IndexOf(qubit.Text) is >= 0 and var at ? at : throw Errors.Unknown("qubit", qubit, operands);
    }

    /// <summary><paramref name="variable"/> gives what a name in an angle stands for, if anything.</summary>
    public Gate Bind(GateStatement statement, Func<Token, Formula?> variable)
    {
        var (modifiers, name, arguments) = statement.Gate;
        var definition = gates.GetValueOrDefault(name.Text) ?? throw Errors.Unknown("gate", name, gates.Keys);
        var controls = modifiers.Count(modifier => modifier.Text == "ctrl");
        Errors.RequireCount(name, "angle", definition.ParameterCount, arguments.Length);
        Errors.RequireCount(name, "qubit", definition.Arity + controls, statement.Qubits.Length);
        Errors.RequireDistinct(statement.Qubits);
        ImmutableArray<Formula> angles = [.. arguments.Select(argument => Bind(argument, variable))];
        foreach (var constant in angles.OfType<ConstantFormula>())
            GateExpansion.Real(constant.Value, name.Span);
        return new(definition, angles, controls, IsInverse: (modifiers.Length - controls) % 2 == 1);
    }

    private static ParameterFormula? Parameter(ImmutableArray<Token> parameters, Token word) =>
        parameters.Select(parameter => parameter.Text).ToList().IndexOf(word.Text) is >= 0 and var index
            ? new ParameterFormula(index)
            : null;

    private static Formula Bind(NumberSyntax syntax, Func<Token, Formula?> variable)
    {
        var head = syntax.Head;
        var operands = syntax.Operands.Select(operand => Bind(operand, variable)).ToList();
        var formula = operands switch
        {
            [] when char.IsAsciiDigit(head.Text[0]) || head.Text[0] == '.' => new ConstantFormula(
                double.Parse(head.Text, CultureInfo.InvariantCulture)
            ),
            [] => variable(head) ?? (head.Text == "pi" ? new ConstantFormula(Math.PI) : throw Errors.Unknown("number", head, ["pi"])),
            [var left, var right] when "+-*/^".IndexOf(head.Text[0]) is >= 0 and var index => new BinaryFormula(
                (BinaryOperator)index,
                left,
                right
            ),
            [var operand] when Functions.TryGetValue(head.Text, out var function) => new UnaryFormula(function, operand),
            _ when Functions.ContainsKey(head.Text) => throw Errors.At(head, Errors.WrongCount, $"'{head.Text}' takes 1 argument"),
            _ => throw Errors.Unknown("function", head, Functions.Keys),
        };
        return operands.Count > 0 && operands.All(operand => operand is ConstantFormula)
            ? new ConstantFormula(Formulas.Evaluate(formula, [], _ => 0))
            : formula;
    }

    private void Add(Token name, ImmutableArray<Token> parameters, GateDefinition gate)
    {
        Errors.RequireDistinct(parameters);
        if (gates.GetValueOrDefault(name.Text) is not (null or BuiltinGate))
            throw Errors.At(name, Errors.Duplicate, $"the gate '{name.Text}' is already declared");
        gates[name.Text] = gate;
    }
}
