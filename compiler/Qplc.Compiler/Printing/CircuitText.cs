using System.Text;

namespace Qplc.Compiler.Printing;

/// <summary>Prints a circuit between passes, for <c>--emit</c>.</summary>
internal static class CircuitText
{
    public static string Of(Circuit circuit)
    {
        StringBuilder text = new();
        var routines = circuit.Body.Routines();
        foreach (var routine in routines)
            Unit(
                $"routine {NameOf(routine)}",
                [.. routine.Inputs, .. routine.Parameters],
                routine.Body,
                [.. routine.Outputs, .. routine.Results]
            );
        Unit("main", [.. circuit.Inputs], circuit.Body, [.. circuit.Outputs, .. circuit.Result.Select(Text)]);
        return text.ToString();

        string NameOf(Routine routine) => $"{routine.Hint}.{routines.IndexOf(routine)}";

        void Unit(string name, object[] inputs, Block body, object[] outputs)
        {
            text.Append(name)
                .Append('(')
                .AppendJoin(", ", inputs)
                .Append(") -> (")
                .AppendJoin(", ", outputs)
                .Append(")\n");
            Write(body, 1);
        }

        Block Write(Block block, int depth)
        {
            foreach (var operation in block)
            {
                text.Append(' ', 2 * depth).Append(Head(operation, NameOf)).Append('\n');
                var arms = 0;
                operation.WithBlocks(arm =>
                {
                    if (arms++ > 0 && !arm.IsEmpty)
                        text.Append(' ', 2 * depth).Append("else\n");
                    return Write(arm, depth + 1);
                });
            }

            return block;
        }
    }

    private static string Text(Expression value) => Notation.Of(value, register => register.ToString());

    private static string List<T>(IEnumerable<T> items) => string.Join(", ", items);

    private static string Head(Operation operation, Func<Routine, string> nameOf) =>
        operation switch
        {
            Allocate allocate => $"allocate {List(allocate.Wires)}",
            Release release => $"release {(release.AreClean ? "clean " : "")}{List(release.Wires)}",
            Rename rename => $"rename {List(rename.Pairs.Select(pair => $"{pair.From} -> {pair.To}"))}",
            Apply gate => $"{Notation.Of(gate)} {List(gate.Wires)}",
            SwapAt swap => $"swap {swap.Wire}, [{List(swap.Candidates)}][{Text(swap.Index)}]",
            Readout readout => $"{readout.Flag} = measure {readout.Wire}",
            Assign assign => $"{assign.Target} = {Text(assign.Value)}",
            Branch branch => $"if {Text(branch.Condition)}",
            Loop loop => $"while {Text(loop.Condition)}",
            Stop stop => $"stop {stop.Reason.ToString().ToLowerInvariant()}",
            Invoke call => $"({List<object>([.. call.Outputs, .. call.Results])}) = {nameOf(call.Routine)}"
                + $"({List<object>([.. call.Inputs, .. call.Arguments.Select(Text)])})",
            _ => throw new UnreachableException(),
        };
}
