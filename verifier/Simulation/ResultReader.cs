using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Verifier.Reading;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Simulation;

/// <summary>Where a file's inputs and results are: by its layout, or else in its outputs or all its global variables.</summary>
internal sealed class ResultReader
{
    private readonly SourceSpan top;
    private readonly ProgramLayout? layout;
    private readonly List<Variable> reported;
    private readonly List<int> qubits;

    public ResultReader(SourceText file, QasmProgram program, ProgramLayout? layout)
    {
        (top, this.layout) = (new(file, 0, 0), layout);
        qubits = [.. program.Globals.Where(each => each.IsQuantum).SelectMany(each => each.Cells)];
        var classical = program
            .Globals.Where(each =>
                each.Type.Kind is not (TypeKind.Qubit or TypeKind.Duration) && each.Role != "const"
            )
            .ToList();
        reported =
            layout is not null
                ? classical.FindAll(each =>
                    each is { Name: "result", Type: { Kind: TypeKind.Bit, IsArray: false } }
                )
            : classical.Exists(each => each.Role == "output")
                ? classical.FindAll(each => each.Role == "output")
            : classical;
        if (
            layout is not null
            && reported.Sum(each => each.Type.Width) is var width
            && width != layout.ResultWidth
        )
            throw QasmErrors.Fault(
                top,
                $"the layout gives 'result' {layout.ResultWidth} bits, but it has {width}"
            );
    }

    /// <summary>The cells that matter when the program ends.</summary>
    public CellSet Cells =>
        default(CellSet)
            .With(reported.SelectMany(each => each.Cells))
            .With(Qubits(layout?.OutputWires ?? []));

    public List<int> InputQubits => Qubits(layout?.Inputs.SelectMany(input => input.Wires) ?? []);

    /// <summary>What a finished branch gives, with the labels of its qubits for wires.</summary>
    public RunResult Read(Branch branch)
    {
        if (layout is null)
            return new(
                RunEnding.Halt,
                [.. reported.Select(each => (each.Name, Print(branch, each.Type, [.. each.Cells])))],
                []
            );
        bool[] bits = [.. reported.SelectMany(each => each.Cells).Select(cell => branch[cell] != 0)];
        var result = layout.Read(index => bits[index]);
        return result with { Wires = [.. Qubits(result.Wires).Select(branch.Use)] };
    }

    private static string Print(Memory memory, QasmType type, int[] cells)
    {
        if (type.IsArray)
        {
            var item = type with { Dimensions = type.Dimensions.RemoveAt(0) };
            return $"{{{string.Join(", ", cells.Chunk(Math.Max(1, item.CellCount)).Select(part => Print(memory, item, part)))}}}";
        }

        if (type.Kind == TypeKind.Bit)
            return string.Concat(cells.Reverse().Select(cell => memory[cell] == 0 ? '0' : '1'));
        var (whole, number) = memory.Read(type, cells);
        return type.Kind switch
        {
            TypeKind.Float => Decimal(number.Real, type),
            TypeKind.Complex =>
                $"{Decimal(number.Real, type)} {(number.Imaginary < 0 ? '-' : '+')} {Decimal(Math.Abs(number.Imaginary), type)}im",
            TypeKind.Angle => Decimal(
                Reading.Lowering.Conversions.Radians(whole, type.Width),
                QasmType.Float
            ),
            _ => whole.ToString(CultureInfo.InvariantCulture),
        };
    }

    /// <summary>The shortest text that reads back as the number. Adding zero takes the sign off -0.</summary>
    private static string Decimal(double number, QasmType type) =>
        type.Width <= 32
            ? ((float)number + 0f).ToString(CultureInfo.InvariantCulture)
            : (number + 0.0).ToString(CultureInfo.InvariantCulture);

    private List<int> Qubits(IEnumerable<int> wires)
    {
        List<int> cells = [.. wires.Select(wire => wire < qubits.Count ? qubits[wire] : throw Missing(wire))];
        return cells.Distinct().Count() == cells.Count
            ? cells
            : throw QasmErrors.Fault(top, "the layout names one qubit twice");
    }

    private DiagnosticException Missing(int wire) =>
        QasmErrors.Fault(top, $"the layout names q[{wire}], which is not declared");
}
