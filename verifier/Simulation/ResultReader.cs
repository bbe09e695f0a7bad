using System.Globalization;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Lookahead;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// Knows where a file's inputs and results are. With a layout, the result is decoded from the bits
/// of <c>result</c>. Without one, it is the <c>output</c> variables, or else all the global ones.
/// </summary>
internal sealed class ResultReader
{
    private readonly SourceSpan fileStart;
    private readonly ProgramLayout? layout;
    private readonly List<Variable> reported;

    private readonly Dictionary<int, int> cellByWire;
    private readonly List<int> qubits;
    private readonly bool startsClean;

    /// <summary>Null unless the layout's logic has been added to the code.</summary>
    private readonly DecodingProgram? decoding;

    public ResultReader(SourceText file, QasmProgram program, ProgramLayout? layout, bool hasHeader)
    {
        fileStart = new SourceSpan(file, 0, 0);
        this.layout = layout;
        startsClean = layout is not null && (layout.OmitsFirstResets || program.MayBeBraket);
        qubits = [.. CellsOf(QubitWires.Registers(program))];
        cellByWire = hasHeader ? QubitWires.ForHeader(program) : QubitWires.ForLayout(program);

        reported = layout is null ? SelectOutputs(program) : SelectResultRegister(program, layout);
        if (layout is not null)
            decoding = EarlyDecoding.TryInsert(program.Main, layout, CellsOf(reported), fileStart);
        Main = decoding?.Main ?? program.Main;
    }

    /// <summary>The top level that a branch must have run before it is read.</summary>
    public Routine Main { get; }

    /// <summary>The classical variables that hold the result.</summary>
    public IReadOnlyList<Variable> Reported => reported;

    private List<int> BitCells => field ??= decoding?.Cells ?? [.. CellsOf(reported)];

    /// <summary>The layout whose bits are <see cref="BitCells"/>.</summary>
    private ProgramLayout? DirectLayout => decoding?.Layout ?? layout;

    public FileFacts Describe() =>
        new(Main)
        {
            Layout = DirectLayout,
            CellOfBit = BitCells,
            CellOfWire = cellByWire,
            ResultCells = ResultCells(),
        };

    /// <summary>The cells that are read when the program ends.</summary>
    public CellSet ResultCells()
    {
        var qubits = QubitCells(layout?.OutputWires ?? []);
        return CellSet.Of(BitCells).With(qubits);
    }

    /// <summary>The qubits that may be used before a reset, because the device starts them clean.</summary>
    public IEnumerable<int> FreshQubits()
    {
        if (!startsClean)
            return [];
        return qubits.Except(InputQubits());
    }

    public List<int> InputQubits()
    {
        if (layout is null)
            return [];
        return QubitCells(layout.Inputs.SelectMany(input => input.Wires));
    }

    /// <summary>The result of a finished branch. Its wires are the labels of its qubits.</summary>
    public RunResult Read(Branch branch)
    {
        if (layout is null)
        {
            var values = reported.Select(variable => (variable.Name, Print(branch, variable)));
            return new RunResult(RunEnding.Halt, [.. values], []);
        }

        BitCells.ForEach(branch.RequireWritten);
        var result = DirectLayout!.Read(index => branch[BitCells[index]] != 0);
        return result with { Wires = QubitCells(result.Wires).ConvertAll(branch.UseQubit) };
    }

    /// <summary>
    /// The register <c>result</c>, if the file declares it. Version 2 can test only a whole register, so
    /// a file may instead have one for each bit, from <c>result_000</c> up.
    /// </summary>
    public static List<Variable> ResultRegisters(QasmProgram program)
    {
        var registers = program.Globals.Where(HoldsBits).ToList();
        if (registers.Find(register => register.Name == "result") is { } whole)
            return [whole];

        var byIndex = registers.ToLookup(IndexInResult);
        List<Variable> bits = [];
        while (byIndex[bits.Count].ToList() is [{ Type.Width: 1 } bit])
            bits.Add(bit);
        return bits;
    }

    private static int? IndexInResult(Variable register)
    {
        if (register.Name.Split('_') is not ["result", var digits])
            return null;
        if (!int.TryParse(digits, CultureInfo.InvariantCulture, out var index))
            return null;
        return index;
    }

    private static bool HoldsBits(Variable variable) => IsReportable(variable) && variable.IsBits;

    private static bool IsReportable(Variable variable) =>
        variable.Type.Kind is not (TypeKind.Qubit or TypeKind.Duration)
        && variable.Qualifier != Qualifier.Const;

    private static List<Variable> SelectOutputs(QasmProgram program)
    {
        var variables = program.Globals.Where(IsReportable).ToList();
        var outputs = variables.FindAll(variable => variable.Qualifier == Qualifier.Output);
        if (outputs.Count > 0)
            return outputs;
        return variables;
    }

    /// <summary>A file whose layout has no bits need not declare the register.</summary>
    private List<Variable> SelectResultRegister(QasmProgram program, ProgramLayout expected)
    {
        var registers = ResultRegisters(program);

        // Braket has one register for all measurements, so scratch bits follow the result.
        if (program.MayBeBraket && registers is [var only] && only.Type.Width > expected.ResultWidth)
            return [only with { Type = only.Type.WithLength(axis: 0, expected.ResultWidth) }];

        var width = registers.Sum(register => register.Type.Width);
        if (width != expected.ResultWidth)
            throw QasmErrors.WrongResultWidth(fileStart, expected.ResultWidth, width);
        return registers;
    }

    private static IEnumerable<int> CellsOf(IEnumerable<Variable> variables) =>
        variables.SelectMany(variable => variable.Cells);

    private static string Print(Branch branch, Variable variable) =>
        ValuePrinter.Print(branch, variable.Type, [.. variable.Cells]);

    public List<int> QubitCells(IEnumerable<int> wires)
    {
        List<int> cells = [];
        foreach (var wire in wires)
        {
            if (!cellByWire.TryGetValue(wire, out var cell))
                throw QasmErrors.LayoutQubitUndeclared(fileStart, wire);
            cells.Add(cell);
        }

        if (cells.Distinct().Count() != cells.Count)
            throw QasmErrors.LayoutRepeatsQubit(fileStart);
        return cells;
    }
}
