using System.Diagnostics;
using System.Globalization;
using System.Text;
using Qplc.Compiler.Allocation;
using Qplc.Compiler.Circuits;
using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Language.Text;

namespace Qplc.Compiler.Printing;

internal sealed class QasmPrinter(SourceText main)
{
    private readonly Names names = new();
    private readonly StringBuilder text = new();

    public static string Print(PlacedCircuit placed, SourceText source)
    {
        var (circuit, printer) = (placed.Circuit, new QasmPrinter(source));
        printer.Write(circuit.Body, 0);
        var results = circuit.Result.Select((value, bit) => $"result[{bit}] = {printer.Text(value)};\n").ToList();
        string[] head =
        [
            .. LayoutHeader.Write(circuit.Layout, wire => placed.Outputs[new(wire)]),
            "OPENQASM 3.0;",
            "include \"stdgates.inc\";",
            "",
            .. placed.Width > 0 ? [$"qubit[{placed.Width}] q;"] : Array.Empty<string>(),
            .. printer.names.All.Select(name => $"bool {name} = false;"),
            .. results.Count > 0 ? [$"output bit[{results.Count}] result;"] : Array.Empty<string>(),
        ];
        return $"{string.Join('\n', head)}\n\n{printer.text}{string.Concat(results)}";
    }

    private static string Angle(double angle)
    {
        for (var parts = 1; parts <= 1 << 20 && angle != 0; parts = parts < 16 ? parts + 1 : parts * 2)
        {
            var times = Math.Round(angle * parts / Math.PI);
            if (Math.Abs(times) < 64 && times * Math.PI / parts == angle)
                return (
                        times == 1 ? "pi"
                        : times == -1 ? "-pi"
                        : $"{(int)times} * pi"
                    ) + (parts == 1 ? "" : $" / {parts}");
        }

        var digits = angle.ToString("R", CultureInfo.InvariantCulture).Split('E');
        return digits[0] + (digits[0].Contains('.') ? "" : ".0") + (digits.Length > 1 ? "e" + digits[1] : "");
    }

    private static string Qubits(ImmutableArray<Wire> wires) => string.Join(", ", wires.Select(wire => $"q[{wire.Id}]"));

    private void Write(ImmutableArray<Operation> block, int depth)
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
                    Write([branch with { Condition = !branch.Condition, Then = branch.Else, Else = [] }], depth);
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
                default:
                    Line(depth, Statement(operation), operation.Span);
                    break;
            }
        }
    }

    private string Statement(Operation operation) =>
        operation switch
        {
            Allocate reset => $"reset {Qubits(reset.Wires)};",
            Apply { Angles.IsEmpty: true } gate => $"{gate.Gate.ToString().ToLowerInvariant()} {Qubits(gate.Wires)};",
            Apply gate =>
                $"{gate.Gate.ToString().ToLowerInvariant()}({string.Join(", ", gate.Angles.Select(Angle))}) {Qubits(gate.Wires)};",
            Readout readout => $"{names.Of(readout.Flag)} = measure q[{readout.Wire.Id}];",
            Assign { Value: Condition value } assign => $"{names.Of(assign.Target)} = {Text(value)};",
            _ => throw new UnreachableException($"{operation.GetType().Name} reached the printer."),
        };

    private string Text(Condition condition) =>
        condition switch
        {
            Truth truth => truth.Value ? "true" : "false",
            IsSet set => names.Of(set.Flag),
            Not not => "!" + Operand(not.Operand),
            And and => $"{Operand(and.Left)} && {Operand(and.Right)}",
            Or or => $"{Operand(or.Left)} || {Operand(or.Right)}",
            _ => throw new UnreachableException($"{condition.GetType().Name} reached the printer."),
        };

    private string Operand(Condition condition) => condition is And or Or ? $"({Text(condition)})" : Text(condition);

    private void Line(int depth, string code, SourceSpan span = default)
    {
        code = new string(' ', 2 * depth) + code;
        if (span.Source is { } source)
        {
            var file =
                source == main
                    ? ""
                    : " of " + string.Concat(Path.GetFileName(source.Name).Where(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_'));
            code = $"{code,-31} // line {span.Line}{file}";
        }

        text.Append(code).Append('\n');
    }
}
