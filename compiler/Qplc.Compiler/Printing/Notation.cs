using System.Globalization;

namespace Qplc.Compiler.Printing;

/// <summary>Gates and expressions as OpenQASM writes them.</summary>
internal static class Notation
{
    private static readonly string[] GateNames =
    [
        .. Enum.GetNames<StandardGate>().Select(name => name.ToLowerInvariant()),
    ];

    public static string Of(StandardGate gate) => GateNames[(int)gate];

    /// <summary>Angles round-trip exactly, unless <paramref name="digits"/> asks for fewer.</summary>
    public static string Of(Apply gate, string digits = "R") =>
        gate.Angles.IsEmpty
            ? Of(gate.Gate)
            : $"{Of(gate.Gate)}({string.Join(", ", gate.Angles.Select(angle => Angle(angle, digits)))})";

    public static string Of(Expression value, Func<Register, string> name) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Of, value, name)
            : value switch
            {
                Number(null, var constant) => $"{constant}",
                Number number => Linear(1, name(number.Counter!), number.Offset),
                Truth truth => truth.Value ? "true" : "false",
                IsSet set => name(set.Flag),
                AtLeast test => $"{name(test.Counter)} >= {test.Value}",
                Not(AtLeast test) => $"{name(test.Counter)} < {test.Value}",
                Exactly test => $"{name(test.Counter)} == {test.Value}",
                Not(Exactly test) => $"{name(test.Counter)} != {test.Value}",
                Digit test => $"({name(test.Counter)} & {1L << test.Position}) != 0",
                Not(IsSet set) => "!" + name(set.Flag),
                Not not => $"!({Of(not.Operand, name)})",
                And and => $"{Operand(and.Left, name, and)} && {Operand(and.Right, name, and)}",
                Or or => $"{Operand(or.Left, name, or)} || {Operand(or.Right, name, or)}",
                _ => throw new UnreachableException(),
            };

    /// <summary>A multiple of a variable plus a constant, written so that no step goes below zero unless the whole does.</summary>
    public static string Linear(long times, string variable, long constant)
    {
        var term = Math.Abs(times) == 1 ? variable : $"{Math.Abs(times)} * {variable}";
        return times < 0 ? $"{constant} - {term}"
            : constant == 0 ? term
            : $"{term} {(constant < 0 ? '-' : '+')} {Math.Abs(constant)}";
    }

    private static string Operand(Condition operand, Func<Register, string> name, Condition parent) =>
        operand is And or Or && operand.GetType() != parent.GetType()
            ? $"({Of(operand, name)})"
            : Of(operand, name);

    private static string Angle(double angle, string format)
    {
        for (var parts = 1; parts <= 1 << 20 && angle != 0; parts = parts < 16 ? parts + 1 : parts * 2)
        {
            var times = Math.Round(angle * parts / Math.PI);
            if (Math.Abs(times) < 64 && times * Math.PI / parts == angle)
                return (
                        times == 1 ? "pi"
                        : times == -1 ? "-pi"
                        : $"{(int)times} * pi"
                    ) + (parts == 1 ? "" : $" / {parts}");
        }

        var digits = angle.ToString(format, CultureInfo.InvariantCulture).Split('E');
        return digits[0] + (digits[0].Contains('.') ? "" : ".0") + (digits.Length > 1 ? "e" + digits[1] : "");
    }
}
