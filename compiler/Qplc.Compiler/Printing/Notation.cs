using System.Globalization;

namespace Qplc.Compiler.Printing;

/// <summary>Writes gates and expressions as OpenQASM spells them.</summary>
internal static class Notation
{
    /// <summary>The format in which a float reads back exactly.</summary>
    private const string Exact = "R";

    /// <summary>A gate with its angles, and without its qubits.</summary>
    /// <param name="digits">The format of an angle. By default it reads back exactly.</param>
    public static string Of(Apply gate, Func<Register, string> nameOf, string digits = Exact) =>
        Of(gate.Gate.QasmName(), gate, nameOf, digits);

    /// <summary>The same, with a dialect's name for the gate.</summary>
    public static string Of(string name, Apply gate, Func<Register, string> nameOf, string digits = Exact)
    {
        if (gate.VariableAngle is { } angle)
        {
            var text = ArithmeticText.Of(angle, nameOf, digits);
            if (gate.Gate == StandardGate.U3)
                return $"{name}(0.0, 0.0, {text})";
            return $"{name}({text})";
        }

        if (gate.Angles.IsEmpty)
            return name;

        var angles = ImmutableArray.CreateRange(gate.Angles, AngleText.Of, digits);
        return $"{name}({string.Join(", ", angles)})";
    }

    /// <summary>A barrier or a delay, without its qubits.</summary>
    public static string Of(Fence fence)
    {
        if (fence.Delay is not { } delay)
            return "barrier";

        var amount = delay.Amount.ToString("0.###############", CultureInfo.InvariantCulture);
        return $"delay[{amount}{delay.Unit}]";
    }

    /// <summary>A load or a store, without its semicolon.</summary>
    public static string Of(ArrayAccess access, string array, Func<Register, string> nameOf)
    {
        var element = $"{array}[{Of(access.Index, nameOf)}]";
        if (access is Load load)
            return $"{nameOf(load.Target)} = {element}";
        return $"{element} = {Of(((Store)access).Value, nameOf)}";
    }

    public static string Of(Expression value, Func<Register, string> nameOf)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Of, value, nameOf);

        return value switch
        {
            Number { Counter: { } counter } number => Linear(1, nameOf(counter), number.Offset),
            Number constant => $"{constant.Offset}",
            Truth { Value: true } => "true",
            Truth { Value: false } => "false",
            IsSet test => nameOf(test.Flag),
            AtLeast test => $"{nameOf(test.Counter)} >= {test.Value}",
            Exactly test => $"{nameOf(test.Counter)} == {test.Value}",
            Digit test => $"({nameOf(test.Counter)} & {1L << test.Position}) != 0",
            Not(IsSet test) => "!" + nameOf(test.Flag),
            Not(AtLeast test) => $"{nameOf(test.Counter)} < {test.Value}",
            Not(Exactly test) => $"{nameOf(test.Counter)} != {test.Value}",
            Not(Xor xor) => $"{Compared(xor.Left, nameOf)} == {Compared(xor.Right, nameOf)}",
            Not(Comparison test) => OfComparison(test, holds: false, nameOf),
            Not not => $"!({Of(not.Operand, nameOf)})",
            And and => $"{Conjunct(and.Left, nameOf)} && {Conjunct(and.Right, nameOf)}",
            Or or => $"{Disjunct(or.Left, nameOf)} || {Disjunct(or.Right, nameOf)}",
            // The QDK has no ^ on bool.
            Xor xor => $"{Compared(xor.Left, nameOf)} != {Compared(xor.Right, nameOf)}",
            BitsEqual test => $"[{string.Join(", ", test.Bits.Select(nameOf))}] == {test.Value}",
            Comparison test => OfComparison(test, holds: true, nameOf),
            Arithmetic arithmetic => ArithmeticText.Of(arithmetic, nameOf),
            Real real => ArithmeticText.Of(real, nameOf, Exact),
            _ => throw Unexpected.Kind(value),
        };
    }

    /// <summary>
    /// A multiple of a variable, plus a constant. Counters are unsigned, so it is written such that
    /// no step goes below zero unless the whole does.
    /// </summary>
    public static string Linear(long factor, string variable, long constant)
    {
        var term = variable;
        if (Math.Abs(factor) != 1)
            term = $"{Math.Abs(factor)} * {variable}";

        if (factor < 0)
            return $"{constant} - {term}";
        if (constant < 0)
            return $"{term} - {-constant}";
        if (constant > 0)
            return $"{term} + {constant}";
        return term;
    }

    private static string OfComparison(Comparison test, bool holds, Func<Register, string> nameOf)
    {
        var sign = (test.Relation, holds) switch
        {
            (Relation.Less, true) => "<",
            (Relation.Less, false) => ">=",
            (_, true) => "==",
            (_, false) => "!=",
        };
        var left = ArithmeticText.Compared(test.Left, nameOf);
        return $"{left} {sign} {ArithmeticText.Compared(test.Right, nameOf)}";
    }

    private static string Compared(Condition operand, Func<Register, string> nameOf) =>
        ParenthesiseIf(operand is not IsSet, Of(operand, nameOf));

    private static string Conjunct(Condition operand, Func<Register, string> nameOf) =>
        ParenthesiseIf(operand is Or, Of(operand, nameOf));

    /// <summary>These parentheses are not needed, but they help a reader.</summary>
    private static string Disjunct(Condition operand, Func<Register, string> nameOf) =>
        ParenthesiseIf(operand is And, Of(operand, nameOf));

    private static string ParenthesiseIf(bool isNeeded, string text) => isNeeded ? $"({text})" : text;
}
