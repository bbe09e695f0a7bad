using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>
/// Marks the folds whose size can be read from their own expression. The folds of
/// <c>[a, f(b), c]</c> are literal. That of <c>a :: rest</c> is not, as <c>rest</c> may be any size.
/// </summary>
/// <remarks>
/// An expression is elaborated to instructions that pass their results on in temporaries. Following
/// the temporaries through straight-line code rebuilds the expression's tree.
/// </remarks>
internal sealed class LiteralMarker
{
    private readonly HashSet<int> temporaries;
    private readonly Dictionary<QplType, RecursionPattern> patterns = [];

    /// <summary>The expression that each live temporary holds, where that is known.</summary>
    private readonly Dictionary<int, Expression> expressions = [];

    private LiteralMarker(HashSet<int> temporaries) => this.temporaries = temporaries;

    public static void Mark(List<Instruction> code, HashSet<int> temporaries)
    {
        LiteralMarker marker = new(temporaries);
        var jumpTargets = code.Select(instruction => instruction.Destination).ToHashSet();
        for (var address = 0; address < code.Count; address++)
        {
            // Another path may arrive here with other values.
            if (jumpTargets.Contains(address))
                marker.expressions.Clear();
            marker.Visit(code[address]);
        }
    }

    private void Visit(Instruction instruction)
    {
        var result = ResultOf(instruction);
        foreach (var operand in instruction.Operands)
            expressions.Remove(operand);
        if (result is not null && temporaries.Contains(instruction.Target))
            expressions[instruction.Target] = result;

        if (instruction.Term is Fold fold)
            instruction.IsLiteral = IsSpelledOut(result!.First, PatternOf(fold.Type));
    }

    /// <summary>The expression that an instruction builds, or null if it builds none.</summary>
    private Expression? ResultOf(Instruction instruction)
    {
        switch (instruction.Opcode)
        {
            case Opcode.Constant:
                return new Expression(instruction);
            case Opcode.Left or Opcode.Right or Opcode.Fold:
                return new Expression(instruction, Take(instruction.Source));
            case Opcode.Pair:
                var first = Take(instruction.Operands[1]);
                var second = Take(instruction.Operands[2]);
                return new Expression(instruction, first, second);
            case Opcode.Move:
                return Take(instruction.Source);
            case Opcode.NewQubit or Opcode.Discard or Opcode.Measure or Opcode.Unitary:
            case Opcode.Copy or Opcode.Case or Opcode.Unpair or Opcode.Unfold:
            case Opcode.While or Opcode.Repeat or Opcode.Jump or Opcode.Abort or Opcode.Wait:
            case Opcode.Primitive or Opcode.Real or Opcode.CountedLoop or Opcode.NewQubits:
            case Opcode.Length or Opcode.CopyItem or Opcode.TakeItems or Opcode.PutItems:
            case Opcode.Call or Opcode.TailCall or Opcode.Return or Opcode.Finish:
                return null;
            default:
                throw new UnreachableException();
        }
    }

    private Expression? Take(int variable)
    {
        expressions.Remove(variable, out var expression);
        return expression;
    }

    private RecursionPattern PatternOf(QplType type)
    {
        if (patterns.TryGetValue(type, out var pattern))
            return pattern;

        pattern = RecursionPatternBuilder.Build((InductiveType)type);
        patterns[type] = pattern;
        return pattern;
    }

    /// <summary>Whether every recursive part of an expression is itself a literal.</summary>
    private static bool IsSpelledOut(Expression? expression, RecursionPattern pattern)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(IsSpelledOut, expression, pattern);
        if (pattern is RecursionPattern.None)
            return true;
        if (expression is null)
            return false;

        var opcode = expression.Instruction.Opcode;
        if (opcode == Opcode.Constant)
            return true;

        switch (pattern)
        {
            case RecursionPattern.Self:
                return expression.Instruction.IsLiteral;
            case RecursionPattern.Constructor constructor:
                return IsSpelledOut(expression, constructor.Fields);
            case RecursionPattern.Sum sum when opcode == Opcode.Left:
                return IsSpelledOut(expression.First, sum.Left);
            case RecursionPattern.Sum sum:
                return IsSpelledOut(expression.First, sum.Right);
            case RecursionPattern.Product product:
                return IsSpelledOut(expression.First, product.First)
                    && IsSpelledOut(expression.Second, product.Second);
            case RecursionPattern.Container container:
                return IsSpelledOut(expression.First, container.Content);
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>An instruction and its inputs. An input that came from elsewhere is null.</summary>
    private sealed record Expression(
        Instruction Instruction,
        Expression? First = null,
        Expression? Second = null
    );
}
