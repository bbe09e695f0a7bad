using System.Text;
using Qplc.Language.Text;

namespace Qplc.Compiler.Printing;

/// <summary>Writes the statements of the main body or of one routine, whose qubits are in <paramref name="qubits"/>.</summary>
internal sealed class BodyPrinter(
    Names names,
    Dictionary<Routine, string> routines,
    SourceText main,
    string qubits
)
{
    private const int CommentColumn = 31;

    private readonly OrderedDictionary<Register, string> declared = [];

    public StringBuilder Code { get; } = new();

    /// <summary>The register that holds every flag, on a target whose only classical type is the bit.</summary>
    public string? BitRegister { get; init; }

    /// <summary>The flags that are bits of <c>result</c>.</summary>
    public Dictionary<Register, int> InResult { get; init; } = [];

    public static string TypeOf(Register register) => register.IsFlag ? "bool" : $"uint[{register.Width}]";

    /// <summary>Where each of a routine's results lies in the number that it returns.</summary>
    public static IEnumerable<(Register Register, int Shift)> Fields(ImmutableArray<Register> results) =>
        results.Select((register, i) => (register, results.Take(i).Sum(earlier => earlier.Width)));

    public IEnumerable<string> Declarations() =>
        BitRegister is null
            ? declared.Select(each =>
                $"{TypeOf(each.Key)} {each.Value} = {(each.Key.IsFlag ? "false" : "0")};"
            )
        : declared.Count > 0 ? [$"bit[{declared.Count}] {BitRegister};"]
        : [];

    public string NameOf(Register register) =>
        InResult.TryGetValue(register, out var bit) ? $"result[{bit}]"
        : declared.TryGetValue(register, out var name) ? name
        : declared[register] = BitRegister is null
            ? names.New(register.Hint, register.IsFlag ? "flag" : "count")
            : $"{BitRegister}[{declared.Count}]";

    public string Text(Expression value) => Notation.Of(value, NameOf);

    public void Write(Block block, int depth)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Write(block, depth));
            return;
        }

        foreach (var operation in block)
        {
            switch (operation)
            {
                case Branch { Then.IsEmpty: true, Else.IsEmpty: false } branch:
                    Write(
                        [branch with { Condition = !branch.Condition, Then = branch.Else, Else = [] }],
                        depth
                    );
                    break;
                case Branch branch:
                    Line(depth, $"if ({Text(branch.Condition)}) {{", branch.Span);
                    Write(branch.Then, depth + 1);
                    if (!branch.Else.IsEmpty)
                        Line(depth, "} else {");
                    Write(branch.Else, depth + 1);
                    Line(depth, "}");
                    break;
                case Loop loop:
                    Line(depth, $"while ({Text(loop.Condition)}) {{", loop.Span);
                    Write(loop.Body, depth + 1);
                    Line(depth, "}");
                    break;
                case Invoke call:
                    WriteCall(call, depth);
                    break;
                case SwapAt swap:
                    string[] operands = [$"{qubits}[{swap.Wire.Id}]", Indexed(swap, depth)];
                    foreach (var gate in swap.Gates)
                        Line(
                            depth,
                            $"{Notation.Of(gate)} {string.Join(", ", gate.Wires.Select(wire => operands[wire.Id]))};",
                            swap.Span
                        );
                    break;
                default:
                    var start = Code.Length;
                    WriteStatement(operation, Code.Append(' ', 2 * depth));
                    EndLine(start, operation.Span);
                    break;
            }
        }
    }

    public void Line(int depth, string code, SourceSpan span = default)
    {
        var start = Code.Length;
        Code.Append(' ', 2 * depth).Append(code);
        EndLine(start, span);
    }

    private void EndLine(int start, SourceSpan span)
    {
        if (span.Source is not null)
            Code.Append(' ', Math.Max(0, start + CommentColumn - Code.Length))
                .Append(" // line ")
                .Append(span.Line);
        if (span.Source is { } other && other != main)
            Code.Append(" of ")
                .AppendJoin(
                    "",
                    System
                        .IO.Path.GetFileName(other.Name)
                        .Where(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_')
                );
        Code.Append('\n');
    }

    /// <summary>These are most of a large file, so they go straight into it.</summary>
    private void WriteStatement(Operation operation, StringBuilder line)
    {
        var head = operation switch
        {
            Allocate => "reset",
            Apply gate => Notation.Of(gate),
            Readout readout => $"{NameOf(readout.Flag)} = measure",
            Assign assign => $"{NameOf(assign.Target)} = {Text(assign.Value)}",
            _ => throw new UnreachableException($"{operation.GetType().Name} reached the printer."),
        };
        line.Append(head);
        var wires = operation.OwnWires();
        for (var i = 0; i < wires.Length; i++)
            line.Append(i == 0 ? " " : ", ").Append(qubits).Append('[').Append(wires[i].Id).Append(']');
        line.Append(';');
    }

    /// <summary>Evenly spaced qubits are reached by arithmetic, and any others through an alias.</summary>
    private string Indexed(SwapAt swap, int depth)
    {
        var (first, (counter, offset)) = (swap.Candidates[0].Id, swap.Index);
        var step = swap.Candidates[1].Id - first;
        return swap.Candidates.Index().All(each => each.Item.Id == first + step * each.Index)
            ? $"{qubits}[{Notation.Linear(step, NameOf(counter!), first + step * offset)}]"
            : $"{Gathered(swap.Candidates, depth)}[{Text(swap.Index)}]";
    }

    /// <summary>Some qubits as one register: a slice, or an alias that is declared here.</summary>
    private string Gathered(ImmutableArray<Wire> wires, int depth, bool maySlice = false)
    {
        List<(int First, int Last)> runs = [];
        foreach (var wire in wires)
        {
            if (runs.Count > 0 && runs[^1].Last + 1 == wire.Id)
                runs[^1] = (runs[^1].First, wire.Id);
            else
                runs.Add((wire.Id, wire.Id));
        }

        var slices = string.Join(" ++ ", runs.Select(run => $"{qubits}[{run.First}:{run.Last}]"));
        if (runs.Count == 1 && maySlice)
            return slices;
        var alias = names.New("", "slots");
        Line(depth, $"let {alias} = {slices};");
        return alias;
    }

    private void WriteCall(Invoke call, int depth)
    {
        var arguments = call.Arguments.Select(Text).ToList();
        arguments.InsertRange(0, call.Inputs.IsEmpty ? [] : [Gathered(call.Inputs, depth, maySlice: true)]);
        var text = $"{routines[call.Routine]}({string.Join(", ", arguments)});";
        if (call.Results.Length <= 1)
        {
            Line(depth, call.Results.IsEmpty ? text : $"{NameOf(call.Results[0])} = {text}", call.Span);
            return;
        }

        var packed = names.New("", "packed");
        Line(depth, $"uint[{call.Routine.Results.Sum(result => result.Width)}] {packed} = {text}", call.Span);
        foreach (var (target, (field, shift)) in call.Results.Zip(Fields(call.Routine.Results)))
        {
            var bits = $"{(shift == 0 ? packed : $"({packed} >> {shift})")} & {(1L << field.Width) - 1}";
            Line(depth, $"{NameOf(target)} = {(field.IsFlag ? $"({bits}) != 0" : bits)};");
        }
    }
}
