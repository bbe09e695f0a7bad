using System.Globalization;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Noise;
using Qplc.Runtime.States;
using Qplc.Verifier.Liveness;
using Qplc.Verifier.Reading;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Simulation;

/// <summary>A file that is ready to run: its code, its layout, and the liveness of its cells.</summary>
internal sealed class Executable
{
    /// <summary>Made on first use, since only the simulator needs liveness.</summary>
    private readonly Lazy<Frame> mainFrame;

    public Executable(SourceText file, SimulationOptions options)
    {
        var header = options.IgnoresHeader ? null : options.AlignedHeader ?? LayoutHeader.Read(file);
        FileStart = new SourceSpan(file, 0, 0);
        Layout = WithParameters(header ?? options.Layout, options.Inputs);
        Program = QasmReader.Read(file, options, isStrict: header is not null);
        Results = new ResultReader(file, Program, Layout, hasHeader: header is not null);
        var resultCells = Results.ResultCells();
        mainFrame = new(() => new Frame(Results.Main, new LivenessAnalysis(Results.Main, resultCells)));

        // Noise can lead a correct file down a path that no clean run takes.
        ChecksInitialisation = header is not null && options.Noise == NoiseModel.None;
        if (options.Noise != NoiseModel.None)
            Device = new NoisyDevice(options.Noise, QubitWires.PhysicalNumbers(Program));
    }

    /// <summary>Where a fault of the file as a whole is reported.</summary>
    public SourceSpan FileStart { get; }

    /// <summary>The file's header, or else the layout given in the options.</summary>
    public ProgramLayout? Layout { get; }

    /// <summary>Null for a run without noise.</summary>
    public NoisyDevice? Device { get; }

    public QasmProgram Program { get; }

    public ResultReader Results { get; }

    /// <summary>The names of the file's <c>input</c> variables.</summary>
    public IEnumerable<string> InputNames =>
        from variable in Program.Globals
        where variable.Qualifier == Qualifier.Input
        select variable.Name;

    /// <summary>Whether it is a fault to use a qubit before a reset, or a variable before a write.</summary>
    public bool ChecksInitialisation { get; }

    /// <summary>The state before the first instruction.</summary>
    /// <param name="asChannel">Whether each input wire starts entangled with a reference.</param>
    public (ClassicalState Classical, QuantumState Quantum) Start(bool asChannel)
    {
        var inputs = Results.InputQubits();
        var state = QuantumState.OfInputs(inputs, asChannel);
        var initialised = CellSet.Empty;
        if (ChecksInitialisation)
            initialised = CellSet.Of(Results.FreshQubits().Where(mainFrame.Value.Live[0].Contains));

        foreach (var input in inputs)
        {
            if (!mainFrame.Value.Live[0].Contains(input))
                state.TraceOut(input);
            else if (ChecksInitialisation)
                initialised = initialised.With(input);
        }

        ClassicalState start = new(mainFrame.Value, Position: 0, Values: default, initialised);
        return (start with { Timeline = Device?.StartTimeline(inputs) }, state);
    }

    public Branch Resume(ClassicalState classical, QuantumState state) =>
        new(classical, state, ChecksInitialisation, Device?.Resume(state, classical.Timeline));

    /// <summary>A result may be computed from the file's inputs. One that is given as a formula stays a name there.</summary>
    private static ProgramLayout? WithParameters(
        ProgramLayout? layout,
        IReadOnlyDictionary<string, string> inputs
    )
    {
        if (layout is null || inputs.Count == 0)
            return layout;

        Dictionary<string, double> values = [];
        foreach (var (name, text) in inputs)
        {
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
                values[name] = value;
        }

        return layout with
        {
            Parameters = values,
        };
    }
}
