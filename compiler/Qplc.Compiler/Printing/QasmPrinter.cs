using System.Text;
using Qplc.Compiler.Legalisation;
using Qplc.Compiler.Targets;
using Qplc.Language.Layouts;
using Qplc.Language.Text;

namespace Qplc.Compiler.Printing;

/// <summary>Writes a whole file: the layout header, the routines, the declarations, and the main body.</summary>
internal sealed class QasmPrinter
{
    private readonly Dictionary<Routine, string> routines = [];
    private readonly Dictionary<Routine, BodyPrinter> bodies = [];

    public QasmPrinter(PlacedCircuit placed, Target target, SourceText source)
    {
        var circuit = placed.Circuit;
        Names names = new();
        StringBuilder file = new();
        file.AppendJoin('\n', LayoutHeader.Write(circuit.Layout, wire => placed.Outputs[new(wire)]));
        if (target.MaxBroadcasts is not null)
            file.Append("\n// broadcasts: ").Append(Costs.Cost.Of(placed).Broadcasts);
        file.Append("\nOPENQASM 3.0;\ninclude \"stdgates.inc\";\n\n");
        foreach (var routine in circuit.Body.Routines())
        {
            routines[routine] = names.New(routine.Hint, "routine");
            file.Append(
                Definition(routine, bodies[routine] = new(names, routines, source, "w"), routines[routine])
            );
        }

        var inResult = target.HasAssignment
            ? MeasuredResults.Direct(circuit)
            : circuit.Result.Index().ToDictionary(bit => ((IsSet)bit.Item).Flag, bit => bit.Index);
        BodyPrinter main = new(names, routines, source, "q")
        {
            BitRegister = target.HasAssignment ? null : "c",
            InResult = inResult,
        };
        main.Write(circuit.Body, 0);
        foreach (
            var (bit, value) in circuit
                .Result.Index()
                .Where(bit => bit.Item is not IsSet(var flag) || !inResult.ContainsKey(flag))
        )
            main.Line(0, $"result[{bit}] = {main.Text(value)};");
        file.Append(placed.Width > 0 ? $"qubit[{placed.Width}] q;\n" : "")
            .AppendJoin("", main.Declarations().Select(line => line + "\n"));
        file.Append(
            circuit.Result.IsEmpty
                ? ""
                : $"{(target.HasAssignment ? "output " : "")}bit[{circuit.Result.Length}] result;\n"
        );
        Main = main;
        Text = string.Create(
            file.Append('\n').Length + main.Code.Length,
            (Head: file, Body: main.Code),
            static (text, parts) =>
            {
                parts.Head.CopyTo(0, text, parts.Head.Length);
                parts.Body.CopyTo(0, text[parts.Head.Length..], parts.Body.Length);
            }
        );
    }

    public string Text { get; }

    public BodyPrinter Main { get; }

    public BodyPrinter BodyOf(Routine routine) => bodies[routine];

    public string NameOf(Routine routine) => routines[routine];

    /// <summary>A <c>def</c> returns one value, so several results are packed into a number, the first in its lowest bits.</summary>
    private static string Definition(Routine routine, BodyPrinter body, string name)
    {
        var parameters = routine
            .Parameters.Select(parameter => $"{BodyPrinter.TypeOf(parameter)} {body.NameOf(parameter)}")
            .ToList();
        parameters.InsertRange(0, routine.Inputs.IsEmpty ? [] : [$"qubit[{routine.Inputs.Length}] w"]);
        body.Write(routine.Body, 1);
        var type = routine.Results is [var only]
            ? BodyPrinter.TypeOf(only)
            : $"uint[{routine.Results.Sum(result => result.Width)}]";
        var fields = BodyPrinter
            .Fields(routine.Results)
            .Select(field =>
                routine.Results.Length == 1 ? body.NameOf(field.Register)
                : field.Shift == 0 ? $"{type}({body.NameOf(field.Register)})"
                : $"({type}({body.NameOf(field.Register)}) << {field.Shift})"
            );
        if (!routine.Results.IsEmpty)
            body.Line(1, $"return {string.Join(" | ", fields)};");
        var locals = string.Concat(
            body.Declarations().Skip(routine.Parameters.Length).Select(line => $"  {line}\n")
        );
        return $"def {name}({string.Join(", ", parameters)}){(routine.Results.IsEmpty ? "" : $" -> {type}")} {{\n{locals}{body.Code}}}\n\n";
    }
}
