using System.Text.Json;
using Qplc.Language.Support;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Export;

/// <summary>
/// Writes angles and conditions as nested lists, each with its operator first.
/// <code>
/// 2.0 * theta      ⇒    ["*", 2, "theta"]
/// c[0] ^ !c[1]     ⇒    ["^", ["bit", "c", 0], ["!", ["bit", "c", 1]]]
/// </code>
/// </summary>
internal sealed class ExpressionWriter(Utf8JsonWriter json, CircuitDeclarations declarations)
{
    public void WriteAngle(ExpressionSyntax angle)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => WriteAngle(angle));
            return;
        }

        if (AsConstant(angle) is { } constant && double.IsFinite(constant))
        {
            json.WriteNumberValue(constant);
            return;
        }

        switch (angle)
        {
            case NameSyntax(var name) when declarations.Parameters.Contains(name.Text):
                json.WriteStringValue(name.Text);
                break;
            case UnarySyntax({ Text: "-" }, var operand):
                Begin("*");
                json.WriteNumberValue(-1);
                WriteAngle(operand);
                json.WriteEndArray();
                break;
            case BinarySyntax { Operator.Text: "+" or "-" or "*" or "/" } node when !DividesIntegers(node):
                WriteBinary(node, WriteAngle);
                break;
            default:
                throw QasmErrors.NoJsonForm(angle.Span, "this angle");
        }
    }

    public void WriteCondition(ExpressionSyntax condition)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => WriteCondition(condition));
            return;
        }

        switch (condition)
        {
            case LiteralSyntax { Literal.Text: "true" or "false" } truth:
                json.WriteBooleanValue(truth.Literal.Text == "true");
                break;
            case IndexSyntax:
                WriteBit(condition);
                break;
            case UnarySyntax({ Text: "!" }, var operand):
                WriteNegation(operand);
                break;
            case BinarySyntax { Operator.Text: "^" or "&&" or "||" } node:
                WriteBinary(node, WriteCondition);
                break;
            case BinarySyntax { Operator.Text: "==" } node:
                WriteComparison(node);
                break;
            default:
                throw QasmErrors.NoJsonForm(condition.Span, "this condition");
        }
    }

    public void WriteBit(ExpressionSyntax bit)
    {
        var (register, index) = declarations.BitOf(bit);
        Begin("bit");
        json.WriteStringValue(register);
        json.WriteNumberValue(index);
        json.WriteEndArray();
    }

    /// <summary>The value of a number, or of a fraction of pi, with any sign.</summary>
    private static double? AsConstant(ExpressionSyntax angle) =>
        angle switch
        {
            BinarySyntax(var left, { Text: "/" }, LiteralSyntax right) => AsMultipleOfPi(left)
                / AsSigned(right),
            BinarySyntax => AsMultipleOfPi(angle),
            _ => AsSigned(angle),
        };

    private static double? AsMultipleOfPi(ExpressionSyntax angle) =>
        angle switch
        {
            BinarySyntax(var left, { Text: "*" }, NameSyntax right) => AsSigned(left) * AsSigned(right),
            NameSyntax or UnarySyntax(_, NameSyntax) => AsSigned(angle),
            _ => null,
        };

    private static double? AsSigned(ExpressionSyntax angle)
    {
        if (angle is UnarySyntax({ Text: "-" }, var operand))
            return -AsUnsigned(operand);
        return AsUnsigned(angle);
    }

    private static double? AsUnsigned(ExpressionSyntax angle) =>
        angle switch
        {
            LiteralSyntax({ Kind: LexemeKind.Number }, Unit: null) number => RealOf(number),
            NameSyntax(var name) => Literals.FindBuiltInConstant(name.Text)?.Value.Real,
            _ => null,
        };

    private static double RealOf(LiteralSyntax number) =>
        Literals.ValueOf(number, integersAreReal: true).Value.Real;

    /// <summary>OpenQASM 3 rounds such a quotient down, and Python would not.</summary>
    private static bool DividesIntegers(BinarySyntax node) => node.Operator.Text == "/" && IsInteger(node);

    private static bool IsInteger(ExpressionSyntax angle)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(IsInteger, angle);

        return angle switch
        {
            BinarySyntax node => IsInteger(node.Right) && IsInteger(node.Left),
            UnarySyntax node => IsInteger(node.Operand),
            LiteralSyntax number => Literals.ValueOf(number, integersAreReal: false).Type.IsInteger,
            _ => false,
        };
    }

    private void WriteComparison(BinarySyntax node)
    {
        var value = CircuitDeclarations.AsNumber(node.Right);
        switch (node.Left, value)
        {
            case (IndexSyntax bit, 0):
                WriteNegation(bit);
                break;
            case (IndexSyntax bit, 1):
                WriteBit(bit);
                break;
            case (NameSyntax(var name), { } number) when declarations.Registers.ContainsKey(name.Text):
                Begin("==");
                json.WriteStringValue(name.Text);
                json.WriteNumberValue(number);
                json.WriteEndArray();
                break;
            default:
                throw QasmErrors.NoJsonForm(node.Span, "this comparison");
        }
    }

    private void WriteNegation(ExpressionSyntax operand)
    {
        Begin("!");
        WriteCondition(operand);
        json.WriteEndArray();
    }

    private void WriteBinary(BinarySyntax node, Action<ExpressionSyntax> writeOperand)
    {
        Begin(node.Operator.Text);
        writeOperand(node.Left);
        writeOperand(node.Right);
        json.WriteEndArray();
    }

    private void Begin(string head)
    {
        json.WriteStartArray();
        json.WriteStringValue(head);
    }
}
