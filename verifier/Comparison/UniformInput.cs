using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Verifier.Comparison;

/// <summary>An input with every wire in one state, on which a symbolic program can be run.</summary>
/// <param name="Preparation">The matrix of a gate that takes |0⟩ to that state.</param>
internal sealed record UniformInput(char Symbol, Complex[] Preparation)
{
    private static readonly double SqrtHalf = Math.Sqrt(0.5);

    public static ImmutableArray<UniformInput> All { get; } =
    [
        new('0', [1, 0, 0, 1]),
        new('1', [0, 1, 1, 0]),
        new('+', [SqrtHalf, SqrtHalf, SqrtHalf, -SqrtHalf]),
        new('−', [SqrtHalf, SqrtHalf, -SqrtHalf, SqrtHalf]),
    ];

    /// <summary>The program with this input built in. It must not be run as a channel.</summary>
    public ISymbolicProgram Feed(ISymbolicProgram program) => new FedProgram(program, Preparation);

    private sealed class FedProgram(ISymbolicProgram program, Complex[] preparation) : ISymbolicProgram
    {
        public long MaxSteps => program.MaxSteps;

        public SymbolicResult Run(ISymbolicDevice device, BitLogic logic, StepBudget budget) =>
            program.Run(new PreparingDevice(device, preparation), logic, budget);
    }

    private sealed class PreparingDevice(ISymbolicDevice device, Complex[] preparation) : ISymbolicDevice
    {
        public void AddInput(int qubit)
        {
            device.AddInput(qubit);
            device.Apply(new(preparation, [qubit], []), Bit.True);
        }

        public void Apply(Operator gate, Bit condition) => device.Apply(gate, condition);

        public Bit Measure(int qubit, Bit condition) => device.Measure(qubit, condition);

        public void Reset(int qubit, Bit condition) => device.Reset(qubit, condition);
    }
}
