using System.Diagnostics;
using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>Finds the <c>Nat</c> variables that a gate's angles read.</summary>
internal static class AngleVariables
{
    /// <summary>Each variable once, in the order of an <see cref="Opcode.Unitary"/>'s operands.</summary>
    public static List<Variable> Of(Gate gate)
    {
        List<Variable> variables = [];
        Stack<Formula> pending = new(gate.Arguments);
        while (pending.TryPop(out var formula))
        {
            switch (formula)
            {
                case VariableFormula read:
                    if (!variables.Contains(read.Variable))
                        variables.Add(read.Variable);
                    break;
                case UnaryFormula unary:
                    pending.Push(unary.Operand);
                    break;
                case BinaryFormula binary:
                    pending.Push(binary.Left);
                    pending.Push(binary.Right);
                    break;
                case ConstantFormula or ParameterFormula:
                    break;
                default:
                    throw new UnreachableException();
            }
        }

        return variables;
    }
}
