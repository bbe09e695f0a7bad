using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Source;
using Qplc.Verifier.Simulation;
using Qplc.Verifier.Symbolic;

namespace Qplc.Verifier.Comparison;

/// <summary>One of the two things that are compared: a program or a file.</summary>
/// <param name="name">What a witness calls it.</param>
internal abstract class Side(string name)
{
    private readonly Dictionary<bool, Report> reports = [];

    public string Name => name;

    public abstract int InputWireCount { get; }

    public abstract bool HasOutputQubits { get; }

    /// <summary>The side as something to run on symbolic outcomes, or null if it cannot be.</summary>
    public virtual ISymbolicProgram? Symbolic => null;

    /// <summary>Its qubits and the bits of its result, if its text says how many.</summary>
    public virtual (int Qubits, int Bits)? DeclaredSize => null;

    /// <summary>It is false only if the top level is sure to have none.</summary>
    public virtual bool MayHaveLoop => true;

    /// <summary>Its exact distribution, which is found at most once.</summary>
    public Report Run(bool asChannel)
    {
        if (!reports.ContainsKey(asChannel))
            reports[asChannel] = Explore(asChannel);
        return reports[asChannel];
    }

    protected abstract Report Explore(bool asChannel);
}

internal sealed class ProgramSide(string name, CoreProgram program, RunOptions options) : Side(name)
{
    public CoreProgram Program => program;

    public RunOptions Options => options;

    public override int InputWireCount => program.InputWireCount;

    public override bool HasOutputQubits =>
        !options.Measure && program.Results.Any(result => !result.Type.IsClassical());

    public override ISymbolicProgram Symbolic =>
        new SymbolicSource(program, options.Measure, options.MaxSteps);

    protected override Report Explore(bool asChannel) =>
        new Interpreter(program, options with { AsChannel = asChannel }).Run();
}

internal sealed class FileSide(string name, SourceText file, SimulationOptions options) : Side(name)
{
    public SourceText File => file;

    public SimulationOptions Options => options;

    /// <summary>The file's code, and where its inputs and results are.</summary>
    public Executable Executable { get; } = new(file, options);

    public ProgramLayout? Layout => Executable.Layout;

    public override int InputWireCount => Executable.Results.InputQubits().Count;

    public override bool HasOutputQubits => Layout is not null && Layout.OutputWires.Any();

    public override ISymbolicProgram Symbolic => new SymbolicFile(Executable, options.MaxSteps);

    public override (int Qubits, int Bits)? DeclaredSize =>
        (CountCells(QubitWires.Registers(Executable.Program)), CountCells(Executable.Results.Reported));

    public override bool MayHaveLoop => Executable.Program.Main.LoopHeads.Count > 0;

    /// <summary>Each simulator counts its own steps, so each run needs a new one.</summary>
    public Simulator NewSimulator() => Simulator.Of(Executable, options);

    protected override Report Explore(bool asChannel) => NewSimulator().Run(asChannel);

    private static int CountCells(IEnumerable<Reading.Code.Variable> variables) =>
        variables.Sum(variable => variable.Type.CellCount);
}
