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

        if (Operands.RegisterOf(expression) is { } register)
            CheckRead(expression, register);
        if (expression is Comparison test)
            Require(AreComparable(test.Left, test.Right), "a comparison has operands of the wrong types");
        foreach (var operand in Operands.Of(expression))
            Check(operand);
    }

    private static bool AreComparable(Expression left, Expression right) =>
        (left, right) is (Quantity, Quantity) or (Real, Real);

    private static void CheckRead(Expression leaf, Register register)
    {
        if (leaf is IsSet)
            Require(register.IsFlag, "a counter is read as a flag");
        else
            Require(!register.IsFlag, "a flag is read as a counter");
        Require(!register.IsFloat || leaf is RealVariable, "a float is read as a counter");
    }

    private static void Check(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                CheckGate(gate);
                break;
            case Fence fence:
                Require(!fence.Wires.IsEmpty, "a barrier or a delay has no wire");
                Require(AreDistinct(fence.Wires), "a barrier or a delay names a wire twice");
                break;
            case Allocate or Release or Rename or Stop:
                break;
            case Readout readout:
                Require(readout.Flag.IsFlag, "a measurement writes a counter");
                break;
            case Assign assign:
                CheckAssignment(assign.Target, assign.Value);
                break;
            case Load load:
                Check(load.Index);
                CheckAssignment(load.Target, load.Array.Element.Value);
                break;
            case Store store:
                Check(store.Index);
                CheckAssignment(store.Array.Element, store.Value);
                break;
            case Indexed step:
                CheckIndexed(step);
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
        if (gate.VariableAngle is { } angle)
        {
            var isRotation = gate.Wires.Length == 1 && gate.Gate.AngleCount() > 0;
            Require(isRotation, "a gate with a variable angle is not a rotation of one qubit");
            Check(angle);
        }

        var angleCount = gate.HasFixedMatrix ? gate.Gate.AngleCount() : 0;
        Require(gate.Angles.Length == angleCount, "a gate has the wrong number of angles");
        Require(gate.Angles.All(double.IsFinite), "an angle is not finite");
        Require(AreDistinct(gate.Wires), "a gate names a wire twice");
    }

    private static void CheckAssignment(Register target, Expression value)
    {
        var isRightType = value switch
        {
            Condition => target.IsFlag,
            Real => target.IsFloat,
            _ => !target.IsFlag && !target.IsFloat,
        };
        Require(isRightType, "a register is given a value of the wrong type");
        Check(value);
    }

    private static void CheckIndexed(Indexed step)
    {
        Require(step.Step is Apply or Readout or Allocate or Fence, "this step cannot be indexed");
        Check(step.Step);

        var positions = step.Step.OwnWires().Select(position => position.Id);
        var usesEach = positions.SequenceEqual(Enumerable.Range(0, step.Operands.Length));
        Require(usesEach, "an indexed step does not name its operands in order");
        foreach (var operand in step.Operands)
        {
            Check(operand.Index);
            Require(!operand.Candidates.IsEmpty, "an index has nothing to choose");
            var isPlain = operand is { Candidates.Length: 1, Index.Offset: 0 };
            Require(isPlain || !operand.IsFixed, "a constant index is left to make a choice");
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
