using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Printing;

namespace Qplc.Compiler.Drawing;

/// <summary>
/// Turns the operations of one body into columns. Each goes into the leftmost column where all the
/// rows that it spans are free. Names come from the printers, so that they match the OpenQASM file.
/// </summary>
internal sealed class ColumnLayout
{
    /// <summary>Angles show three significant digits.</summary>
    private const string AngleFormat = "G3";

    private readonly Func<Routine, string> nameOf;
    private readonly BodyPrinter body;
    private readonly List<Column> columns = [];

    /// <summary>For each row, the first column in which it is free.</summary>
    private readonly int[] firstFreeColumn;

    private ColumnLayout(int rowCount, Func<Routine, string> nameOf, BodyPrinter body)
    {
        this.nameOf = nameOf;
        this.body = body;
        firstFreeColumn = new int[rowCount];
    }

    public static List<Column> Of(Block block, int rowCount, Func<Routine, string> nameOf, BodyPrinter body)
    {
        var layout = new ColumnLayout(rowCount, nameOf, body);
        layout.AddBlock(block);
        return layout.columns;
    }

    private void AddBlock(Block block)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => AddBlock(block));
            return;
        }

        foreach (var operation in block)
        {
            AddOperation(operation);
            CheckSize();
        }
    }

    private void CheckSize()
    {
        // The captions take one more row.
        var cells = (long)columns.Count * (firstFreeColumn.Length + 1);
        if (cells > Diagram.MaxCells)
            throw CompilerDiagnostics.DrawingTooLarge(Diagram.MaxCells);
    }

    private void AddOperation(Operation operation)
    {
        switch (operation)
        {
            case Apply gate:
                AddGlyph(GateMarks.Of(gate, LabelOf));
                break;
            case Fence fence:
                AddGlyph(fence.Wires.Select(wire => Box(wire, Notation.Of(fence))));
                break;
            case Allocate reset:
                AddGlyph(reset.Wires.Select(wire => Box(wire, "|0⟩")));
                break;
            case Readout readout:
                AddGlyph([Box(readout.Wire, $"M→{body.NameOf(readout.Flag)}")]);
                break;
            case Indexed step:
                AddGlyph(IndexedMarks(step));
                break;
            case Invoke call:
                AddGlyph(NumberedBoxes(call.Inputs, $"{nameOf(call.Routine)}:"));
                break;
            case Assign assign:
                AddAssignment(assign);
                break;
            case ArrayAccess access:
                AddCaption(CaptionKind.Assignment, body.Text(access));
                break;
            case Branch branch:
                AddBranch(branch);
                break;
            case Loop loop:
                AddLoop(loop);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void AddAssignment(Assign assign)
    {
        var text = $"{body.NameOf(assign.Target)} = {body.Text(assign.Value)}";
        AddCaption(CaptionKind.Assignment, text);
    }

    private void AddBranch(Branch branch)
    {
        AddCaption(CaptionKind.Open, $"if {body.Text(branch.Condition)}");
        AddBlock(branch.Then);
        if (!branch.Else.IsEmpty)
        {
            AddCaption(CaptionKind.Else, "else");
            AddBlock(branch.Else);
        }

        AddCaption(CaptionKind.Close, "");
    }

    private void AddLoop(Loop loop)
    {
        AddCaption(CaptionKind.Open, $"while {body.Text(loop.Condition)}");
        AddBlock(loop.Body);
        AddCaption(CaptionKind.Close, "");
    }

    private void AddCaption(CaptionKind kind, string text)
    {
        columns.Add(new Column([], new Caption(kind, text)));
        Array.Fill(firstFreeColumn, columns.Count);
    }

    private void AddGlyph(IEnumerable<Mark> marks)
    {
        // A routine may take no qubits, and then its call has nothing to show.
        var allMarks = marks.ToImmutableArray();
        if (allMarks.IsEmpty)
            return;

        var glyph = new Glyph(allMarks);
        var spannedRows = firstFreeColumn.AsSpan(glyph.TopRow..(glyph.BottomRow + 1));
        var column = 0;
        foreach (var firstFree in spannedRows)
            column = Math.Max(column, firstFree);
        spannedRows.Fill(column + 1);

        if (column == columns.Count)
            columns.Add(new Column([]));
        columns[column].Glyphs.Add(glyph);
    }

    private string LabelOf(Apply gate) => WithoutSpaces(Notation.Of(gate, body.NameOf, AngleFormat));

    /// <summary>Every qubit that may be chosen gets a box, which names the step and its indices.</summary>
    private IEnumerable<Mark> IndexedMarks(Indexed step)
    {
        var name = step.Step switch
        {
            Apply gate => Notation.Of(gate, body.NameOf, digits: "G4"),
            Fence fence => Notation.Of(fence),
            Readout readout => $"M→{body.NameOf(readout.Flag)}",
            Allocate => "|0⟩",
            _ => throw Unexpected.Kind(step.Step),
        };

        foreach (var qubit in step.Candidates)
        {
            var roles = step.Operands.Select(operand => WhenChosen(operand, qubit));
            yield return Box(qubit, WithoutSpaces($"{name}[{string.Join(',', roles)}]"));
        }
    }

    /// <summary>When an operand is this qubit: always (•), never (-), or at one value of its index.</summary>
    private string WhenChosen(QubitChoice operand, Wire qubit)
    {
        var position = operand.Candidates.IndexOf(qubit);
        if (position < 0)
            return "-";
        if (operand.Index.Counter is not { } counter)
            return "•";
        return $"{body.NameOf(counter)}={position - operand.Index.Offset}";
    }

    private static IEnumerable<Mark> NumberedBoxes(ImmutableArray<Wire> wires, string prefix) =>
        wires.Select((wire, position) => Box(wire, $"{prefix}{position}"));

    private static Mark Box(Wire wire, string label) => new(wire.Id, MarkKind.Box, label);

    private static string WithoutSpaces(string text) => text.Replace(" ", "");
}
