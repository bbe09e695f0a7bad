using Qplc.Compiler.Printing.Spellings;

namespace Qplc.Compiler.Printing;

/// <summary>Writes the statements of the main body, or of one routine.</summary>
/// <param name="qubits">The name of the register that holds this body's qubits.</param>
internal sealed class BodyPrinter(
    CodeWriter code,
    string qubits,
    Variables variables,
    IdentifierSupply identifiers,
    Dictionary<Routine, string> routineNames
)
{
    /// <summary>Is made once, because it is needed for every gate.</summary>
    private readonly Func<Register, string> nameOf = variables.NameOf;

    private readonly Spelling spelling = variables.Spelling;

    public string NameOf(Register register) => nameOf(register);

    public string Text(Expression value)
    {
        if (variables.UsesBitArray && value is Condition condition)
            return new QiskitNotation(variables).Of(condition);
        return Notation.Of(value, nameOf);
    }

    public string Text(ArrayAccess access) => Notation.Of(access, variables.NameOf(access.Array), nameOf);

    public void Write(Block block, int depth)
    {
        if (DeepStack.IsLow)
        {
            WriteOnNewStack(block, depth);
            return;
        }

        foreach (var operation in block)
            Write(operation, depth);
    }

    // A lambda inside Write would allocate its closure on every call.
    private void WriteOnNewStack(Block block, int depth) => DeepStack.Run(() => Write(block, depth));

    /// <summary>Splits qubits into runs of consecutive ones, without reordering them.</summary>
    private static List<(int First, int Last)> ConsecutiveRuns(ImmutableArray<Wire> wires)
    {
        List<(int First, int Last)> runs = [];
        foreach (var wire in wires)
        {
            if (runs.Count > 0 && runs[^1].Last + 1 == wire.Id)
                runs[^1] = (runs[^1].First, wire.Id);
            else
                runs.Add((wire.Id, wire.Id));
        }

        return runs;
    }

    private string Text(Apply gate) => Notation.Of(spelling.NameOf(gate.Gate), gate, nameOf);

    private void Write(Operation operation, int depth)
    {
        switch (operation)
        {
            case Apply gate:
                WriteOnQubits(Text(gate), gate, depth);
                break;
            case Fence { Delay: null }:
                WriteOnQubits(spelling.Barrier, operation, depth);
                break;
            case Fence fence:
                WriteOnQubits(Notation.Of(fence), fence, depth);
                break;
            case Allocate:
                WriteOnQubits("reset", operation, depth);
                break;
            case Readout readout:
                var qubit = $"{qubits}[{readout.Wire.Id}]";
                code.WriteLine(depth, spelling.Measurement(qubit, NameOf(readout.Flag)), readout.Span);
                break;
            case Assign assign:
                var statement = $"{NameOf(assign.Target)} = {Text(assign.Value)};";
                code.WriteLine(depth, statement, assign.Span);
                break;
            case ArrayAccess access:
                code.WriteLine(depth, $"{Text(access)};", access.Span);
                break;
            case Branch branch when !spelling.HasBlocks:
                WriteEachIf(branch.Condition, branch.Then, depth);
                WriteEachIf(!branch.Condition, branch.Else, depth);
                break;
            case Branch branch:
                WriteBranch(branch, depth);
                break;
            case Loop loop:
                code.WriteLine(depth, $"while ({Text(loop.Condition)}) {{", loop.Span);
                Write(loop.Body, depth + 1);
                code.WriteLine(depth, "}");
                break;
            case Invoke call:
                WriteCall(call, depth);
                break;
            case Indexed step:
                WriteIndexed(step, depth);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    /// <summary>These lines are most of a large file, so they are appended in pieces.</summary>
    private void WriteOnQubits(string instruction, Operation operation, int depth)
    {
        var line = code.BeginLine(depth).Append(instruction);
        var separator = " ";
        foreach (var wire in operation.OwnWires())
        {
            line.Append(separator).Append(qubits);
            line.Append('[').Append(wire.Id).Append(']');
            separator = ", ";
        }

        line.Append(';');
        code.EndLine(operation.Span);
    }

    private void WriteBranch(Branch branch, int depth)
    {
        if (branch.Then.IsEmpty && !branch.Else.IsEmpty)
            branch = branch with { Condition = !branch.Condition, Then = branch.Else, Else = [] };

        code.WriteLine(depth, $"if ({Text(branch.Condition)}) {{", branch.Span);
        Write(branch.Then, depth + 1);
        if (!branch.Else.IsEmpty)
        {
            code.WriteLine(depth, "} else {");
            Write(branch.Else, depth + 1);
        }

        code.WriteLine(depth, "}");
    }

    /// <summary>The condition can be tested again and again, because gates do not write its bit.</summary>
    private void WriteEachIf(Condition condition, Block gates, int depth)
    {
        foreach (var gate in gates.Cast<Apply>())
            WriteOnQubits($"if({Text(condition)}) {Text(gate)}", gate, depth);
    }

    private void WriteIndexed(Indexed step, int depth)
    {
        var arguments = string.Join(", ", step.Operands.Select(operand => Text(operand, depth)));
        var statement = step.Step switch
        {
            Apply gate => $"{Text(gate)} {arguments};",
            Fence fence => $"{Notation.Of(fence)} {arguments};",
            Readout readout => spelling.Measurement(arguments, NameOf(readout.Flag)),
            Allocate => $"reset {arguments};",
            _ => throw Unexpected.Kind(step.Step),
        };
        code.WriteLine(depth, statement, step.Span);
    }

    /// <summary>Evenly spaced qubits are reached by arithmetic, and others through an alias.</summary>
    private string Text(QubitChoice choice, int depth)
    {
        var (candidates, index) = choice;
        var first = candidates[0].Id;
        if (index.Counter is null || candidates.Length == 1)
            return $"{qubits}[{first}]";

        var stride = candidates[1].Id - first;
        var evenlySpaced = candidates.Select((_, i) => new Wire(first + stride * i));
        if (!candidates.SequenceEqual(evenlySpaced))
            return $"{DeclareAlias(Slices(candidates), depth)}[{Text(index)}]";

        var position = Notation.Linear(stride, NameOf(index.Counter), first + stride * index.Offset);
        return $"{qubits}[{position}]";
    }

    private List<string> Slices(ImmutableArray<Wire> wires) =>
        ConsecutiveRuns(wires).ConvertAll(run => $"{qubits}[{run.First}:{run.Last}]");

    private string DeclareAlias(List<string> slices, int depth)
    {
        var alias = identifiers.New("", fallback: "slots");
        code.WriteLine(depth, $"let {alias} = {string.Join(" ++ ", slices)};");
        return alias;
    }

    private void WriteCall(Invoke call, int depth)
    {
        // A routine takes all its qubits as one register, before its other arguments.
        var arguments = call.Arguments.Select(Text).ToList();
        var slices = Slices(call.Inputs);
        if (slices.Count == 1)
            arguments.Insert(0, slices[0]);
        else if (slices.Count > 1)
            arguments.Insert(0, DeclareAlias(slices, depth));

        var invocation = $"{routineNames[call.Routine]}({string.Join(", ", arguments)})";
        if (call.Results.IsEmpty)
            code.WriteLine(depth, $"{invocation};", call.Span);
        else if (call.Results is [var only])
            code.WriteLine(depth, $"{NameOf(only)} = {invocation};", call.Span);
        else
            WriteUnpacking(call, invocation, depth);
    }

    private void WriteUnpacking(Invoke call, string invocation, int depth)
    {
        var packed = identifiers.New("", fallback: "packed");
        var type = ResultPacking.ReturnType(call.Routine);
        code.WriteLine(depth, $"{type} {packed} = {invocation};", call.Span);

        var fields = ResultPacking.Unpack(call.Routine, packed);
        foreach (var (target, field) in call.Results.Zip(fields))
            code.WriteLine(depth, $"{NameOf(target)} = {field};");
    }
}
