using Qplc.Language.Layouts;
using Qplc.Runtime.Noise;
using Qplc.Runtime.PauliFrames;
using Qplc.Runtime.PauliFrames.Traces;
using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;
using Qplc.Verifier.Simulation;
using Qplc.Verifier.Symbolic;

namespace Qplc.Verifier.PauliFrames;

/// <summary>An OpenQASM file, to be sampled by Pauli frames.</summary>
internal sealed class FileFrames : IFrameProgram
{
    private readonly Executable executable;
    private readonly bool readsRegisters;

    /// <param name="registers">If given, a shot's bits are those of these registers, in order.</param>
    private FileFrames(Executable executable, long maxSteps, IEnumerable<Variable>? registers)
    {
        this.executable = executable;
        readsRegisters = registers is not null;
        Noise = executable.Device ?? new(NoiseModel.None);
        Code = new SymbolicFile(executable, maxSteps) { Outputs = AsOneList(registers) };
    }

    public ISymbolicProgram Code { get; }

    public NoisyDevice Noise { get; }

    public bool HasResultQubits { get; private init; }

    /// <summary>For counting the values of the file's results.</summary>
    public static FileFrames OfValues(Executable executable, long maxSteps)
    {
        if (executable.Layout is not { } layout)
            return new(executable, maxSteps, registers: null);
        return new(executable, maxSteps, executable.Results.Reported)
        {
            HasResultQubits = layout.OutputWires.Any(),
        };
    }

    /// <summary>For writing the bits of some registers as they are.</summary>
    public static FileFrames OfBits(Executable executable, long maxSteps, IEnumerable<Variable> registers) =>
        new(executable, maxSteps, registers);

    /// <summary>An output that is the list of some bits, undecoded.</summary>
    public static OutputLayout ListOfBits(IEnumerable<int> bits)
    {
        var items = bits.Select(bit => new BitLayout(bit));
        return new("result", new ListLayout([.. items]));
    }

    public void RequireCliffordGates()
    {
        CliffordMaps maps = new();
        foreach (var instruction in executable.Program.Main.CodeWithCallees())
        {
            if (instruction is ApplyGate gate)
                RequireClifford(gate, maps);
            else if (instruction is ApplyChannel channel)
                FrameGates.ErrorsOf(channel.KrausOperators, channel.Qubits.Length);
        }
    }

    public (List<Bit> Bits, ResultDecoder Decode) Read(SymbolicResult result)
    {
        if (!readsRegisters)
        {
            FeatureColumns columns = new(result);
            return (columns.Bits, columns.Decode);
        }

        var bits = result.Features.Where(each => each.Key.Kind == FeatureKind.Truth);
        return ([.. bits.Select(each => each.Value)], DecodeByLayout);
    }

    private static OutputLayout[]? AsOneList(IEnumerable<Variable>? registers)
    {
        if (registers is null)
            return null;
        var cells = registers.SelectMany(register => register.Cells);
        return [ListOfBits(cells)];
    }

    private static void RequireClifford(ApplyGate gate, CliffordMaps maps)
    {
        var steps = gate.Use.Expand(gate.Span, NoMemory.Instance);
        foreach (var part in steps.SelectMany(step => step.ToOperators()))
            maps.Of(part);
    }

    private RunResult DecodeByLayout(Func<int, bool> bit)
    {
        var result = executable.Layout!.Read(bit);
        if (result.Ending == RunEnding.Invalid && executable.Device is null)
            throw QasmErrors.InvalidResult(executable.FileStart);
        return result;
    }

    /// <summary>Evaluates the angles that read no variable, and declines the others.</summary>
    private sealed class NoMemory : Memory
    {
        public static NoMemory Instance { get; } = new();

        public override long this[int cell]
        {
            get => throw NotConstant();
            set => throw NotConstant();
        }

        public override void Erase(int cell) => throw NotConstant();

        private static DeclinedException NotConstant() => new("it has an angle that is not a constant");
    }
}
