using static Qplc.Compiler.Validation.InvalidCircuitException;

namespace Qplc.Compiler.Validation;

/// <summary>
/// The rules of a <see cref="PlacedCircuit"/>: every qubit is in the register, no operation of the
/// virtual form is left, and a qubit of the main body is reset before it is used.
/// </summary>
/// <remarks>
/// The reset need only come earlier in the text. Legalisation splits one path over several branches
/// on related conditions, so that no simple analysis can show that every run meets it.
/// </remarks>
internal sealed class QubitRules
{
    private readonly bool[] isInitialised;

    private QubitRules(int width, int inputCount)
    {
        Require(inputCount <= width, "the register is too small for the inputs");
        isInitialised = new bool[width];
        Array.Fill(isInitialised, true, 0, inputCount);
    }

    public static void Check(PlacedCircuit placed)
    {
        var circuit = placed.Circuit;
        QubitRules rules = new(placed.Width, circuit.Inputs.Length);

        // A heap machine jumps about, so its text says nothing about what comes first.
        if (circuit.Layout.OmitsFirstResets || RegisterArray.In(circuit.Body).Any())
            Array.Fill(rules.isInitialised, true);
        rules.Check(circuit.Body);

        Require(circuit.Outputs.All(placed.Outputs.ContainsKey), "an output has no qubit");
        var qubits = circuit.Outputs.Select(wire => new Wire(placed.Outputs[wire]));
        rules.CheckOutputs([.. qubits]);
    }

    /// <summary>A placed routine does not say which inputs are scratch, so all count as reset.</summary>
    public static void Check(Routine routine)
    {
        var width = routine.Inputs.Length;
        var isInOrder = routine.Inputs.Select(qubit => qubit.Id).SequenceEqual(Enumerable.Range(0, width));
        Require(isInOrder, "a routine's qubits are not numbered from 0");

        QubitRules rules = new(width, inputCount: width);
        rules.Check(routine.Body);
        rules.CheckOutputs(routine.Outputs);
    }

    private void CheckOutputs(ImmutableArray<Wire> qubits)
    {
        RequireInRegister(qubits);
        Require(qubits.Distinct().Count() == qubits.Length, "two outputs share a qubit");
    }

    private void Check(Block block)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Check(block));
            return;
        }

        foreach (var operation in block)
            Check(operation);
    }

    private void Check(Operation operation)
    {
        var qubits = operation.OwnWires();
        RequireInRegister(qubits);
        switch (operation)
        {
            case Apply or Fence or Readout or Indexed or Assign or ArrayAccess or Stop:
                RequireInitialised(qubits);
                break;
            case Allocate:
                Require(qubits.Length == 1, "a reset is not of one qubit");
                MarkInitialised(qubits);
                break;
            case Invoke call:
                // A routine resets its scratch qubits itself.
                Require(call.Outputs.IsEmpty, "a placed call has outputs");
                MarkInitialised(qubits);
                break;
            case Branch branch:
                Check(branch.Then);
                Check(branch.Else);
                break;
            case Loop loop:
                Check(loop.Body);
                break;
            case Release or Rename:
                throw new InvalidCircuitException("a release or a rename is left after allocation");
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void RequireInRegister(ImmutableArray<Wire> qubits)
    {
        foreach (var qubit in qubits)
        {
            if (qubit.Id < 0 || qubit.Id >= isInitialised.Length)
                throw new InvalidCircuitException($"qubit {qubit.Id} is outside the register");
        }
    }

    private void RequireInitialised(ImmutableArray<Wire> qubits)
    {
        foreach (var qubit in qubits)
        {
            if (!isInitialised[qubit.Id])
                throw new InvalidCircuitException($"qubit {qubit.Id} is used before it is reset");
        }
    }

    private void MarkInitialised(ImmutableArray<Wire> qubits)
    {
        foreach (var qubit in qubits)
            isInitialised[qubit.Id] = true;
    }
}
