using Qplc.Compiler.Drawing.Svg;
using Qplc.Compiler.Printing;

namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>Chooses the figure for each operation that has no blocks.</summary>
/// <param name="rowOf">The row of each qubit. The next row is for classical statements.</param>
/// <param name="needed">The registers that are read in the picture.</param>
internal sealed class Figures(SourceNames names, int[] rowOf, HashSet<Register> needed)
{
    private const int MaxLetters = 40;
    private const string AngleDigits = "G3";

    public int ClassicalRow { get; } = rowOf.DefaultIfEmpty(-1).Max() + 1;

    public List<int> RowsOf(Operation operation)
    {
        if (operation.OwnWires() is { IsEmpty: false } wires)
            return [.. wires.Select(wire => rowOf[wire.Id]).Distinct()];
        if (operation.HasBlocks())
            return [];
        return [ClassicalRow];
    }

    public IEnumerable<Figure> Of(Operation operation) =>
        operation switch
        {
            Apply gate => [OfGate(gate.WithWires(wire => new Wire(rowOf[wire.Id])))],
            Allocate => OnEachRow(operation, "|0⟩", ""),
            Fence { Delay: { } delay } => OnEachRow(operation, "delay", $"{delay.Amount:G6} {delay.Unit}"),
            Fence => [new Barrier(RowsOf(operation))],
            Readout readout => [OfReadout(readout)],
            Invoke call => [OfCall(call)],
            Indexed step => [OfIndexed(step)],
            Assign assign => [OfStatement($"{names.Of(assign.Target)} = {Text(assign.Value)}")],
            ArrayAccess access => [OfStatement(Notation.Of(access, access.Array.Element.Hint, names.Of))],
            _ => throw Unexpected.Kind(operation),
        };

    public string Text(Expression value) => Font.Shorten(Notation.Of(value, names.Of), MaxLetters);

    private static string NameOf(Apply gate) =>
        gate.Gate switch
        {
            StandardGate.Sdg => "S†",
            StandardGate.Tdg => "T†",
            StandardGate.SX => "√X",
            StandardGate.U3 => "U",
            var other => other.ToString(),
        };

    private static string ColourOf(StandardGate gate) =>
        gate switch
        {
            StandardGate.H => Palette.Hadamard,
            StandardGate.X or StandardGate.Y or StandardGate.Z => Palette.Pauli,
            StandardGate.S or StandardGate.Sdg or StandardGate.T or StandardGate.Tdg => Palette.Phase,
            StandardGate.P or StandardGate.Rz => Palette.Phase,
            _ => Palette.Rotation,
        };

    private Statement OfStatement(string text) => new(ClassicalRow, Font.Shorten(text, MaxLetters));

    private GateFigure OfGate(Operation onRows)
    {
        var gate = (Apply)onRows;
        var colour = ColourOf(GateMarks.WithoutControls(gate).Gate);
        return new(GateMarks.Of(gate, NameOf), AnglesOf(gate), colour);
    }

    /// <summary>As a textbook writes them, such as <c>3π/4</c>.</summary>
    private string AnglesOf(Apply gate)
    {
        var written = Notation.Of(name: "", gate, names.Of, AngleDigits);
        if (written == "")
            return "";

        var angles = written[1..^1];
        if (gate.HasFixedMatrix)
            angles = angles.Replace(" * pi", "π").Replace("pi", "π");
        return Font.Shorten(angles.Replace(" ", ""), MaxLetters);
    }

    private IEnumerable<Figure> OnEachRow(Operation operation, string name, string detail) =>
        RowsOf(operation)
            .Select(row => new GateFigure([new(row, MarkKind.Box, name)], detail, Palette.Neutral));

    /// <summary>A meter that stands for a bundle's measurements has no one outcome to name.</summary>
    private Meter OfReadout(Readout readout)
    {
        var row = rowOf[readout.Wire.Id];
        var next = readout.Wire.Id + 1;
        if (next < rowOf.Length && rowOf[next] == row)
            return new(row, "");
        return new(row, NameOfOutcome(readout.Flag));
    }

    /// <summary>An outcome that is neither a result nor read in the picture needs no name.</summary>
    private string NameOfOutcome(Register flag)
    {
        if (names.ResultIn(flag) is null && !needed.Contains(flag))
            return "";
        return Font.Shorten(names.Of(flag), MaxLetters);
    }

    private BoxFigure OfCall(Invoke call)
    {
        var outcomes = call.Results.Where(needed.Contains).Select(names.Of).ToList();
        var detail = "";
        if (outcomes.Count > 0)
            detail = Font.Shorten($"→ {string.Join(", ", outcomes)}", MaxLetters / 2);
        return new(RowsOf(call), Font.Shorten(call.Routine.Hint, MaxLetters), detail, Palette.Procedure);
    }

    private BoxFigure OfIndexed(Indexed step)
    {
        var (name, colour) = step.Step switch
        {
            Apply gate => ($"{gate.Gate} {AnglesOf(gate)}", ColourOf(GateMarks.WithoutControls(gate).Gate)),
            Readout readout => ($"measure {NameOfOutcome(readout.Flag)}", Palette.Neutral),
            Fence fence => (Notation.Of(fence), Palette.Neutral),
            Allocate => ("|0⟩", Palette.Neutral),
            _ => throw Unexpected.Kind(step.Step),
        };
        var operands = string.Join(", ", step.Operands.Select(Text));
        return new(RowsOf(step), name.TrimEnd(), Font.Shorten(operands, MaxLetters), colour);
    }

    /// <summary>The candidates of a choice are consecutive qubits.</summary>
    private string Text(QubitChoice operand)
    {
        var qubit = operand.Index with { Offset = operand.Index.Offset + operand.Candidates[0].Id };
        return $"q[{Text(qubit)}]";
    }
}
