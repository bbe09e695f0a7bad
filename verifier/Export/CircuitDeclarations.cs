using System.Globalization;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Export;

/// <summary>The qubits, the registers of bits and the parameters that a file has declared so far.</summary>
internal sealed class CircuitDeclarations
{
    private string? qubitRegister;

    public int QubitCount { get; private set; }

    /// <summary>The size of each register of bits.</summary>
    public OrderedDictionary<string, int> Registers { get; } = [];

    public List<string> Parameters { get; } = [];

    /// <summary>Null unless it is a plain whole number.</summary>
    public static long? AsNumber(ExpressionSyntax? syntax)
    {
        if (syntax is not LiteralSyntax(var literal, Unit: null))
            return null;
        if (!long.TryParse(literal.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return null;
        return number;
    }

    public void Add(Declaration declaration)
    {
        if (!TryAdd(declaration))
            throw QasmErrors.NoJsonForm(declaration.Span, $"the variable '{declaration.Name.Text}'");
    }

    public int QubitOf(ExpressionSyntax operand)
    {
        if (
            AsElement(operand) is (var register, var index)
            && register == qubitRegister
            && index < QubitCount
        )
            return (int)index;
        throw QasmErrors.NoJsonForm(operand.Span, "an operand that is not one declared qubit");
    }

    public (string Register, long Index) BitOf(ExpressionSyntax operand)
    {
        if (AsElement(operand) is (var register, var index) && index < Registers.GetValueOrDefault(register))
            return (register, index);
        throw QasmErrors.NoJsonForm(operand.Span, "an operand that is not one declared bit");
    }

    private static (string Register, long Index)? AsElement(ExpressionSyntax operand)
    {
        if (operand is IndexSyntax(NameSyntax target, [var selector]) && AsNumber(selector) is { } index)
            return (target.Name.Text, index);
        return null;
    }

    private bool TryAdd(Declaration declaration)
    {
        var (qualifier, type, name, value) = declaration;
        if (value is not null || type.IsArray || IsDeclared(name.Text))
            return false;

        if (qualifier == Qualifier.Input)
        {
            Parameters.Add(name.Text);
            return type.Keyword.Text == "float";
        }

        if (AsNumber(type.Size) is not (> 0 and <= int.MaxValue and var size))
            return false;
        if (type.Keyword.Text == "bit")
            return Registers.TryAdd(name.Text, (int)size);
        if (type.Keyword.Text != "qubit" || qubitRegister is not null)
            return false;

        qubitRegister = name.Text;
        QubitCount = (int)size;
        return true;
    }

    private bool IsDeclared(string name) =>
        name == qubitRegister || Registers.ContainsKey(name) || Parameters.Contains(name);
}
