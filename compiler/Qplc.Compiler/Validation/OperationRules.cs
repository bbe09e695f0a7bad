using static Qplc.Compiler.Validation.InvalidCircuitException;

namespace Qplc.Compiler.Validation;

/// <summary>
/// The rules that each operation keeps by itself, on wires and on qubits alike: it has the right
/// number of operands, they have the right types, and nothing follows a stop.
/// </summary>
internal static class OperationRules
{
    public static void Check(Block body)
    {
        CheckNothingFollowsStop(body);
        foreach (var operation in body.Descendants())
            Check(operation);
    }

    public static void Check(Expression expression)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Check(expression));
            return;
        }

        switch (expression)
        {
            case Truth or Number { Counter: null }:
                break;
            case IsSet test:
                Require(test.Flag.IsFlag, "a counter is read as a flag");
                break;
            case Number or AtLeast or Exactly or Digit:
                Require(!RegisterUse.Reads(expression).Single().IsFlag, "a flag is read as a counter");
                break;
            case Not not:
                Check(not.Operand);
                break;
            case And and:
                Check(and.Left);
                Check(and.Right);
                break;
            case Or or:
                Check(or.Left);
                Check(or.Right);
                break;
            default:
                throw Unexpected.Kind(expression);
        }
    }

    private static void Check(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                CheckGate(gate);
                break;
            case Allocate or Release or Rename or Stop:
                break;
            case Readout readout:
                Require(readout.Flag.IsFlag, "a measurement writes a counter");
                break;
            case Assign assign:
                CheckAssignment(assign.Target, assign.Value);
                break;
            case SwapAt swap:
                CheckIndexedSwap(swap);
                break;
            case Invoke call:
                CheckCall(call);
                break;
            case Branch branch:
                Check(branch.Condition);
                CheckNothingFollowsStop(branch.Then);
                CheckNothingFollowsStop(branch.Else);
                break;
            case Loop loop:
                Check(loop.Condition);
                CheckNothingFollowsStop(loop.Body);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private static void CheckNothingFollowsStop(Block block)
    {
        for (var i = 0; i < block.Length - 1; i++)
            Require(block[i] is not Stop, "an operation follows a stop");
    }

    private static void CheckGate(Apply gate)
    {
        Require(gate.Wires.Length == gate.Gate.QubitCount(), "a gate has the wrong number of wires");
        Require(gate.Angles.Length == gate.Gate.AngleCount(), "a gate has the wrong number of angles");
        Require(gate.Angles.All(double.IsFinite), "an angle is not finite");
        Require(AreDistinct(gate.Wires), "a gate names a wire twice");
    }

    private static void CheckAssignment(Register target, Expression value)
    {
        var isCondition = value is Condition;
        Require(target.IsFlag == isCondition, "a register is given a value of the wrong type");
        Check(value);
    }

    private static void CheckIndexedSwap(SwapAt swap)
    {
        var hasChoice = swap.Candidates.Length > 1 && swap.Index.Counter is not null;
        Require(hasChoice, "an indexed swap has no choice to make");
        Require(AreDistinct(swap.OwnWires()), "an indexed swap names a wire twice");
        Check(swap.Index);
        foreach (var gate in swap.Gates)
        {
            CheckGate(gate);
            Require(gate.Wires.All(wire => wire.Id is 0 or 1), "an indexed swap has a third operand");
        }
    }

    private static void CheckCall(Invoke call)
    {
        var routine = call.Routine;
        Require(call.Inputs.Length == routine.Inputs.Length, "a call has the wrong number of inputs");
        Require(AreDistinct(call.Inputs), "a call names a wire twice");

        var hasAllArguments = call.Arguments.Length == routine.Parameters.Length;
        Require(hasAllArguments, "a call has the wrong number of arguments");
        foreach (var (parameter, argument) in routine.Parameters.Zip(call.Arguments))
            CheckAssignment(parameter, argument);

        var hasAllResults = call.Results.Length == routine.Results.Length;
        Require(hasAllResults, "a call has the wrong number of results");
        Require(AreDistinct(call.Results), "a call writes a register twice");
        foreach (var (target, result) in call.Results.Zip(routine.Results))
            CheckAssignment(target, result.Value);
    }

    private static bool AreDistinct<T>(ImmutableArray<T> items) =>
        items.Length < 2 || items.ToHashSet().Count == items.Length;
}
