using Qplc.Compiler.Printing;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Drawing;

internal enum MarkKind
{
    Box,
    Control,
    Target,
    Cross,
}

internal sealed record Mark(int Row, MarkKind Kind, string Label = "");

internal enum CaptionKind
{
    Opens,
    Divides,
    Closes,
    Note,
}

/// <summary>Operations that are drawn above each other, each as its marks, or else a caption across all rows.</summary>
internal sealed record Column(
    List<ImmutableArray<Mark>> Operations,
    (CaptionKind Kind, string Text)? Caption = null
);

/// <summary>One body of a compiled file, laid out in columns from left to right, with a row for each qubit.</summary>
internal sealed class Diagram
{
    private const int TooLargeToDraw = 1004;
    private const long MaxCells = 2_000_000;

    private readonly QasmPrinter file;
    private readonly BodyPrinter names;

    /// <summary>The first column in which each row is free.</summary>
    private readonly int[] free;

    private Diagram(string title, string register, int width, Block body, QasmPrinter file, BodyPrinter names)
    {
        (Title, Rows, this.file, this.names, free) = (
            title,
            [.. Enumerable.Range(0, width).Select(row => $"{register}[{row}]")],
            file,
            names,
            new int[width]
        );
        Add(body);
    }

    public string Title { get; }

    public ImmutableArray<string> Rows { get; }

    public List<Column> Columns { get; } = [];

    /// <summary>Each routine, and then the main body.</summary>
    public static List<Diagram> Of(CompiledFile compiled)
    {
        var (file, placed) = (compiled.Printed, compiled.Circuit);
        return
        [
            .. placed
                .Body.Routines()
                .Select(routine => new Diagram(
                    $"def {file.NameOf(routine)}",
                    "w",
                    routine.Inputs.Length,
                    routine.Body,
                    file,
                    file.BodyOf(routine)
                )),
            new("", "q", placed.Width, placed.Body, file, file.Main),
        ];
    }

    private static ImmutableArray<Mark> Marks(Apply gate)
    {
        var controls = gate
            .Wires.TakeWhile((wire, i) => i < gate.Wires.Length - 1 && gate.IsControlledBy(wire))
            .ToList();
        var inner = controls.Aggregate(gate, (rest, control) => rest.Without(control));
        var kind = inner.Gate switch
        {
            StandardGate.Swap => MarkKind.Cross,
            StandardGate.X when controls.Count > 0 => MarkKind.Target,
            StandardGate.Z when controls.Count > 0 => MarkKind.Control,
            _ => MarkKind.Box,
        };
        var label = Notation.Of(inner, digits: "G3").Replace(" ", "");
        return
        [
            .. controls.Select(wire => new Mark(wire.Id, MarkKind.Control)),
            .. inner.Wires.Select(wire => new Mark(wire.Id, kind, label)),
        ];
    }

    private Block Add(Block block)
    {
        foreach (var operation in block)
        {
            if (operation is Branch or Loop)
                AddCompound(operation);
            else if (operation is Assign assign)
                Caption(CaptionKind.Note, $"{names.NameOf(assign.Target)} = {names.Text(assign.Value)}");
            else
                Place(Marks(operation));
            if ((long)Columns.Count * (Rows.Length + 1) > MaxCells)
                throw DiagnosticException.Limit(
                    TooLargeToDraw,
                    default,
                    $"the drawing is past the limit of {MaxCells} cells",
                    "lower --bound or the inputs"
                );
        }

        return block;
    }

    private void AddCompound(Operation operation)
    {
        Caption(
            CaptionKind.Opens,
            operation is Branch branch
                ? $"if {names.Text(branch.Condition)}"
                : $"while {names.Text(((Loop)operation).Condition)}"
        );
        var arms = 0;
        operation.WithBlocks(arm =>
        {
            if (arms++ > 0 && !arm.IsEmpty)
                Caption(CaptionKind.Divides, "else");
            return Add(arm);
        });
        Caption(CaptionKind.Closes, "");
    }

    private ImmutableArray<Mark> Marks(Operation operation) =>
        operation switch
        {
            Apply gate => Marks(gate),
            Readout readout => [new(readout.Wire.Id, MarkKind.Box, $"M→{names.NameOf(readout.Flag)}")],
            SwapAt swap =>
            [
                new(swap.Wire.Id, MarkKind.Cross),
                .. swap.Candidates.Select(
                    (wire, i) =>
                        new Mark(wire.Id, MarkKind.Box, $"×{names.Text(swap.Index).Replace(" ", "")}={i}")
                ),
            ],
            Invoke call =>
            [
                .. call.Inputs.Select(
                    (wire, i) => new Mark(wire.Id, MarkKind.Box, $"{file.NameOf(call.Routine)}:{i}")
                ),
            ],
            _ => [.. operation.OwnWires().Select(wire => new Mark(wire.Id, MarkKind.Box, "|0⟩"))],
        };

    private void Place(ImmutableArray<Mark> marks)
    {
        if (marks.IsEmpty)
            return;
        var rows = free.AsSpan(marks.Min(mark => mark.Row)..(marks.Max(mark => mark.Row) + 1));
        var column = rows.ToArray().Max();
        rows.Fill(column + 1);
        if (column == Columns.Count)
            Columns.Add(new([]));
        Columns[column].Operations.Add(marks);
    }

    private void Caption(CaptionKind kind, string text)
    {
        Columns.Add(new([], (kind, text)));
        Array.Fill(free, Columns.Count);
    }
}
