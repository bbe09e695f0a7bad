using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds the gate of a <c>*=</c> statement, in a body or in a gate declaration, and checks that it
/// fits the statement's qubits. It throws its errors.
/// </summary>
/// <param name="angles">Binds the angles, in which names mean different things in those two places.</param>
internal sealed class GateBinder(Globals globals, FormulaBinder angles)
{
    public Gate Bind(GateStatement statement)
    {
        var (modifiers, name, arguments) = statement.Gate;
        var symbol = globals.Gates.Find(name.Text) ?? throw UnknownGate(name);
        globals.Index?.Add(name, SymbolKind.Gate, symbol.Span, symbol.Describe);

        var controls = modifiers.Count(modifier => modifier.Text == "ctrl");
        var inversions = modifiers.Length - controls;
        RequireAngleCount(statement.Gate, symbol);
        RequireQubitCount(statement, symbol, controls);

        ImmutableArray<Formula> boundAngles = [.. arguments.Select(angles.Bind)];
        foreach (var constant in boundAngles.OfType<ConstantFormula>())
            GateExpansion.RequireRealAngle(constant.Value, name.Span);
        return new(symbol.Definition, boundAngles, controls, IsInverse: inversions % 2 == 1);
    }

    private static void RequireAngleCount(GateSyntax gate, GateSymbol symbol)
    {
        var expected = symbol.Definition.ParameterCount;
        var given = gate.Arguments.Length;
        if (given == expected)
            return;

        var decimalNumber = given > expected ? DecimalComma.Find(gate.Arguments) : null;
        var error = LanguageErrors.WrongAngleCount(gate.Name, expected, given, symbol.Span, decimalNumber);
        throw error.ToException();
    }

    private static void RequireQubitCount(GateStatement statement, GateSymbol symbol, int controls)
    {
        var expected = symbol.Definition.Arity + controls;
        var given = statement.Qubits.Length;
        if (given == expected)
            return;

        var name = TokenChecks.NameWithControls(statement.Gate.Modifiers, statement.Gate.Name);
        throw LanguageErrors.WrongQubitCount(name, expected, given, symbol.Span).ToException();
    }

    private Exception UnknownGate(Token name)
    {
        var error = LanguageErrors.UnknownGate(name, globals.Gates.Names);
        return globals.Reporter.UnknownNameException(name, error);
    }
}
