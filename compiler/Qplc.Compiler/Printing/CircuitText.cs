using System.Text;

namespace Qplc.Compiler.Printing;

/// <summary>
/// Prints a circuit as it is between two stages, for <c>--emit</c>. Blocks are shown by indentation.
/// <code>
/// main(w0) -> (w0, m.0)
///   m.0 = measure w0
///   if m.0
///     x w0
/// </code>
/// </summary>
internal sealed class CircuitText
{
    private readonly StringBuilder text = new();
    private readonly List<Routine> routines;

    private CircuitText(List<Routine> routines) => this.routines = routines;

    public static string Of(Circuit circuit)
    {
        CircuitText printer = new(circuit.Body.Routines());
        foreach (var routine in printer.routines)
        {
            var inputs = List(routine.Inputs, routine.Parameters);
            var outputs = List(routine.Outputs, routine.Results);
            printer.WriteLine(0, $"routine {printer.NameOf(routine)}({inputs}) -> ({outputs})");
            printer.Write(routine.Body, depth: 1);
        }

        var results = List(circuit.Outputs, circuit.Result.Select(Text));
        printer.WriteLine(0, $"main({List(circuit.Inputs)}) -> ({results})");
        printer.Write(circuit.Body, depth: 1);
        return printer.text.ToString();
    }

    private static string Text(Expression value) => Notation.Of(value, NameOf);

    private static string NameOf(Register register) => register.ToString();

    private static string List<T>(IEnumerable<T> items) => string.Join(", ", items);

    private static string List(ImmutableArray<Wire> wires, IEnumerable<object> values) =>
        List(wires.Cast<object>().Concat(values));

    private static string Describe(Rename rename)
    {
        var pairs = rename.Pairs.Select(pair => $"{pair.From} -> {pair.To}");
        return $"rename {List(pairs)}";
    }

    private static string Describe(Indexed step)
    {
        var instruction = step.Step switch
        {
            Apply gate => Notation.Of(gate, NameOf),
            Fence fence => Notation.Of(fence),
            Readout readout => $"{readout.Flag} = measure",
            Allocate => "reset",
            _ => throw Unexpected.Kind(step.Step),
        };
        return $"{instruction} {List(step.Operands.Select(Text))}";
    }

    private static string Text(QubitChoice choice)
    {
        if (choice.IsFixed)
            return $"{choice.Wire}";
        return $"[{List(choice.Candidates)}][{Text(choice.Index)}]";
    }

    private string NameOf(Routine routine) => $"{routine.Hint}.{routines.IndexOf(routine)}";

    private void WriteLine(int depth, string line)
    {
        text.Append(' ', 2 * depth);
        text.Append(line).Append('\n');
    }

    private void Write(Block block, int depth)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Write(block, depth));
            return;
        }

        foreach (var operation in block)
        {
            WriteLine(depth, Describe(operation));
            if (operation is Branch branch)
                WriteArms(branch, depth);
            else if (operation is Loop loop)
                Write(loop.Body, depth + 1);
        }
    }

    private void WriteArms(Branch branch, int depth)
    {
        Write(branch.Then, depth + 1);
        if (branch.Else.IsEmpty)
            return;

        WriteLine(depth, "else");
        Write(branch.Else, depth + 1);
    }

    /// <summary>An operation's own line, without the blocks inside it.</summary>
    private string Describe(Operation operation) =>
        operation switch
        {
            Allocate { IsVacant: true } allocate => $"allocate vacant {List(allocate.Wires)}",
            Allocate allocate => $"allocate {List(allocate.Wires)}",
            Release { AreClean: true } release => $"release clean {List(release.Wires)}",
            Release release => $"release {List(release.Wires)}",
            Rename rename => Describe(rename),
            Apply gate => $"{Notation.Of(gate, NameOf)} {List(gate.Wires)}",
            Fence fence => $"{Notation.Of(fence)} {List(fence.Wires)}",
            Indexed step => Describe(step),
            Readout readout => $"{readout.Flag} = measure {readout.Wire}",
            Assign assign => $"{assign.Target} = {Text(assign.Value)}",
            ArrayAccess access => Notation.Of(access, NameOf(access.Array.Element), NameOf),
            Branch branch => $"if {Text(branch.Condition)}",
            Loop loop => $"while {Text(loop.Condition)}",
            Stop stop => $"stop {stop.Reason.ToString().ToLowerInvariant()}",
            Invoke call => Describe(call),
            _ => throw Unexpected.Kind(operation),
        };

    private string Describe(Invoke call)
    {
        var outputs = List(call.Outputs, call.Results);
        var inputs = List(call.Inputs, call.Arguments.Select(Text));
        return $"({outputs}) = {NameOf(call.Routine)}({inputs})";
    }
}
