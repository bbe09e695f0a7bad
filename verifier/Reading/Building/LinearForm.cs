using System.Numerics;
using Qplc.Language.Support;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Building;

/// <summary>
/// An integer expression as a constant plus a multiple of each variable. It shows that the ends of
/// a slice such as <c>[2 * i : 2 * i + 1]</c> stay a fixed distance apart.
/// </summary>
internal sealed class LinearForm
{
    private readonly Scope scope;
    private readonly Dictionary<string, BigInteger> coefficientByName = [];
    private BigInteger constantTerm;

    private LinearForm(Scope scope) => this.scope = scope;

    /// <summary>The value of an expression, if it is linear and its variables cancel.</summary>
    public static BigInteger? ConstantValue(ExpressionSyntax expression, Scope scope)
    {
        var form = new LinearForm(scope);
        if (!form.TryAdd(expression, 1))
            return null;
        return form.AsConstant();
    }

    /// <summary>The stop less the start, if both are linear and their variables cancel.</summary>
    public static BigInteger? ConstantDistance(ExpressionSyntax start, ExpressionSyntax stop, Scope scope)
    {
        var form = new LinearForm(scope);
        if (!form.TryAdd(stop, 1) || !form.TryAdd(start, -1))
            return null;
        return form.AsConstant();
    }

    private BigInteger? AsConstant()
    {
        if (coefficientByName.Values.Any(coefficient => !coefficient.IsZero))
            return null;
        return constantTerm;
    }

    /// <summary>Adds a multiple of an expression. Returns false if it is not linear.</summary>
    private bool TryAdd(ExpressionSyntax expression, BigInteger factor)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(TryAdd, expression, factor);

        switch (expression)
        {
            case LiteralSyntax literal:
                constantTerm += factor * Literals.ValueOf(literal, integersAreReal: false).Value.Integer;
                return true;
            case NameSyntax name:
                AddName(name.Name, factor);
                return true;
            case UnarySyntax { Operator.Text: "-" } negation:
                return TryAdd(negation.Operand, -factor);
            case BinarySyntax { Operator.Text: "+" } sum:
                return TryAdd(sum.Left, factor) && TryAdd(sum.Right, factor);
            case BinarySyntax { Operator.Text: "-" } difference:
                return TryAdd(difference.Left, factor) && TryAdd(difference.Right, -factor);
            case BinarySyntax { Operator.Text: "*" } product:
                return TryAddProduct(product, factor);
            default:
                // To call an expression not linear is always safe.
                return false;
        }
    }

    private void AddName(Lexeme name, BigInteger factor)
    {
        if (scope.Resolve(name).Constant is { } constant)
            constantTerm += factor * constant.Value.Integer;
        else
            coefficientByName[name.Text] = coefficientByName.GetValueOrDefault(name.Text) + factor;
    }

    /// <summary>
    /// One side must be constant. Only a simple left side is tried, since walking each left side
    /// twice would take exponential time on a long product.
    /// </summary>
    private bool TryAddProduct(BinarySyntax product, BigInteger factor)
    {
        var isLeftSimple = product.Left is LiteralSyntax or NameSyntax;
        if (isLeftSimple && ConstantValue(product.Left, scope) is { } left)
            return TryAdd(product.Right, factor * left);
        if (ConstantValue(product.Right, scope) is { } right)
            return TryAdd(product.Left, factor * right);
        return false;
    }
}
