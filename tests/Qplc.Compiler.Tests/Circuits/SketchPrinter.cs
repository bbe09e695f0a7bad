using Qplc.Compiler.Circuits;
using Qplc.Compiler.Printing;

namespace Qplc.Compiler.Tests.Circuits;

/// <summary>
/// Writes a block in the notation of <see cref="Sketch"/>, but with expressions as in OpenQASM.
/// Registers that have no name become b1, b2, ... as they appear.
/// </summary>
internal sealed class SketchPrinter
{
    private readonly List<Register> unnamed = [];

    public static string Print(ImmutableArray<Operation> block) => new SketchPrinter().Text(block);

    private static string Text(IEnumerable<Wire> wires) => string.Join(' ', wires.Select(wire => wire.Id));

    private static string Text(Rename rename) =>
        Text(rename.Pairs.SelectMany(pair => new[] { pair.From, pair.To }));

    private string NameOf(Register register)
    {
        if (register.Hint.Length > 0)
            return register.Hint;
        if (!unnamed.Contains(register))
            unnamed.Add(register);
        return $"b{unnamed.IndexOf(register) + 1}";
    }

    private string Text(Expression value) => Notation.Of(value, NameOf);

    private string Text(ImmutableArray<Operation> block) => string.Join("; ", block.Select(Describe));

    private string Describe(Operation operation) =>
        operation switch
        {
            Apply gate => $"{Notation.Of(gate, NameOf)} {Text(gate.Wires)}",
            Fence fence => $"{Notation.Of(fence)} {Text(fence.Wires)}",
            Allocate allocate => $"new {Text(allocate.Wires)}",
            Release { AreClean: true } release => $"clean {Text(release.Wires)}",
            Release release => $"drop {Text(release.Wires)}",
            Rename rename => $"rename {Text(rename)}",
            Indexed step => DescribeIndexed(step),
            Readout readout => $"measure {readout.Wire.Id} {NameOf(readout.Flag)}",
            Assign assign => $"{NameOf(assign.Target)} = {Text(assign.Value)}",
            Branch branch => DescribeBranch(branch),
            Loop loop => $"while {Text(loop.Condition)} {{ {Text(loop.Body)} }}",
            Stop stop => stop.Reason.ToString().ToLowerInvariant(),
            Invoke call => DescribeCall(call),
            _ => throw Unexpected.Kind(operation),
        };

    private string DescribeIndexed(Indexed step)
    {
        var choices = step.Operands.Where(operand => !operand.IsFixed);
        var prefixes = choices.Select(choice => $"at {Text(choice.Candidates)} {Text(choice.Index)} ");
        return string.Concat(prefixes) + Text([step.Step.WithWires(WireAt)]);

        Wire WireAt(Wire position)
        {
            var operand = step.Operands[position.Id];
            return operand.IsFixed ? operand.Wire : new Wire(Sketch.ChosenWire);
        }
    }

    private string DescribeBranch(Branch branch)
    {
        var text = $"if {Text(branch.Condition)} {{ {Text(branch.Then)} }}";
        if (branch.Else.IsEmpty)
            return text;
        return $"{text} else {{ {Text(branch.Else)} }}";
    }

    private string DescribeCall(Invoke call)
    {
        var text = $"call {call.Routine.Hint} {Text(call.Inputs)}".TrimEnd();
        if (!call.Outputs.IsEmpty)
            text += $" to {Text(call.Outputs)}";
        if (!call.Arguments.IsEmpty)
            text += $" with {string.Join(',', call.Arguments.Select(Text))}";
        if (!call.Results.IsEmpty)
            text += $" gives {string.Join(',', call.Results.Select(NameOf))}";
        return text;
    }
}
