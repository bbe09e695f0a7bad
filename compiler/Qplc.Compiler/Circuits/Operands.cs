namespace Qplc.Compiler.Circuits;

/// <summary>
/// Takes expressions apart one level at a time, so that a walk need not list their kinds.
/// </summary>
internal static class Operands
{
    /// <summary>The expressions directly inside it, from left to right.</summary>
    public static ImmutableArray<Expression> Of(Expression expression) =>
        expression switch
        {
            IsSet or Truth or Number or AtLeast or Exactly or Digit => [],
            RealConstant or OpenInput or RealVariable => [],
            Not not => [not.Operand],
            And and => [and.Left, and.Right],
            Or or => [or.Left, or.Right],
            Xor xor => [xor.Left, xor.Right],
            BitsEqual test => [.. test.Bits.Select(bit => bit.IsSet)],
            Comparison test => [test.Left, test.Right],
            Arithmetic arithmetic => [arithmetic.Left, arithmetic.Right],
            RealUnary unary => [unary.Operand],
            RealBinary binary => [binary.Left, binary.Right],
            _ => throw Unexpected.Kind(expression),
        };

    /// <summary>The register that it reads itself, if it is a leaf that reads one.</summary>
    public static Register? RegisterOf(Expression expression) =>
        expression switch
        {
            IsSet test => test.Flag,
            Number number => number.Counter,
            AtLeast test => test.Counter,
            Exactly test => test.Counter,
            Digit test => test.Counter,
            RealVariable variable => variable.Register,
            Truth or Not or And or Or or Xor or BitsEqual or Comparison or Arithmetic => null,
            RealConstant or OpenInput or RealUnary or RealBinary => null,
            _ => throw Unexpected.Kind(expression),
        };

    /// <summary>A leaf that reads a register, on another register.</summary>
    public static Expression WithRegister(Expression leaf, Register register) =>
        leaf switch
        {
            IsSet => new IsSet(register),
            Number number => number with { Counter = register },
            AtLeast test => test with { Counter = register },
            Exactly test => test with { Counter = register },
            Digit test => test with { Counter = register },
            RealVariable => new RealVariable(register),
            _ => throw Unexpected.Kind(leaf),
        };

    /// <summary>The same operation on other operands, each of the type that it had.</summary>
    public static Expression Map(Expression expression, Func<Expression, Expression> map)
    {
        return expression switch
        {
            IsSet or Truth or Number or AtLeast or Exactly or Digit => expression,
            RealConstant or OpenInput or RealVariable => expression,
            Not not => new Not(Mapped(not.Operand)),
            And and => new And(Mapped(and.Left), Mapped(and.Right)),
            Or or => new Or(Mapped(or.Left), Mapped(or.Right)),
            Xor xor => new Xor(Mapped(xor.Left), Mapped(xor.Right)),
            BitsEqual test => test with { Bits = [.. test.Bits.Select(MappedFlag)] },
            Comparison test => test with { Left = map(test.Left), Right = map(test.Right) },
            Arithmetic node => node with { Left = Mapped(node.Left), Right = Mapped(node.Right) },
            RealUnary node => node with { Operand = Mapped(node.Operand) },
            RealBinary node => node with { Left = Mapped(node.Left), Right = Mapped(node.Right) },
            _ => throw Unexpected.Kind(expression),
        };

        Register MappedFlag(Register flag) => ((IsSet)map(flag.IsSet)).Flag;

        T Mapped<T>(T operand)
            where T : Expression => (T)map(operand);
    }

    /// <summary>An expression and all those inside it, from left to right.</summary>
    public static IEnumerable<Expression> DescendantsAndSelf(this Expression root)
    {
        Stack<Expression> pending = new([root]);
        while (pending.TryPop(out var expression))
        {
            yield return expression;
            var operands = Of(expression);
            for (var i = operands.Length - 1; i >= 0; i--)
                pending.Push(operands[i]);
        }
    }
}
