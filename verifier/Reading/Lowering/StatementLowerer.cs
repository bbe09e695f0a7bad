using System.Diagnostics;
using Qplc.Language.Support;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Hands each statement of a routine to the lowerer for its kind.</summary>
internal sealed class StatementLowerer(RoutineContext context)
{
    public void Lower(Statement statement)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Lower(statement));
            return;
        }

        context.File.Budget.ChargeStatement(statement.Span);
        switch (statement)
        {
            case GateStatement gate:
                if (!context.Dialects.TryLower(gate))
                    context.GateCalls.Lower(gate);
                break;
            case PragmaStatement pragma:
                context.Pragmas.Lower(pragma);
                break;
            case ResetStatement reset:
                context.Measurements.LowerReset(reset);
                break;
            case IdleStatement idle:
                context.GateCalls.LowerIdle(idle);
                break;
            case Declaration declaration:
                context.Declarations.Lower(declaration);
                break;
            case AliasStatement alias:
                context.Declarations.LowerAlias(alias);
                break;
            case AssignStatement assignment:
                context.Assignments.Lower(assignment);
                break;
            case ExpressionStatement discarded:
                context.Expressions.LowerForEffect(discarded.Expression);
                break;
            case BlockStatement block:
                context.GateCalls.CheckDuration(block.Duration);
                LowerInBlock(block.Body);
                break;
            case IfStatement branch:
                context.Branches.LowerIf(branch);
                break;
            case SwitchStatement choice:
                context.Branches.LowerSwitch(choice);
                break;
            case WhileStatement loop:
                context.LoopStatements.LowerWhile(loop);
                break;
            case ForStatement loop:
                context.LoopStatements.LowerFor(loop);
                break;
            case BreakStatement:
                context.LoopStatements.LowerBreak(statement.Span);
                break;
            case ContinueStatement:
                context.LoopStatements.LowerContinue(statement.Span);
                break;
            case ReturnStatement exit:
                context.Bodies.LowerReturn(exit);
                break;
            case EndStatement:
                context.Bodies.LowerEnd(statement.Span);
                break;
            case IncludeStatement or GateDefinition or OpaqueDefinition or SubroutineDefinition:
                throw QasmErrors.DefinitionNotAtTopLevel(statement.Span);
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>Lowers statements in a scope of their own.</summary>
    public void LowerInBlock(params Statement[] statements) =>
        context.Scope.InBlock(() => Array.ForEach(statements, Lower));
}
