using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;

namespace Qplc.Verifier.Matching;

/// <summary>Answers questions about a program by doing its classical work alone.</summary>
internal sealed class Census : ISymbolicDevice
{
    private const int Seed = 1;

    private readonly BitLogic logic = new();
    private readonly HashSet<int> live = [];
    private readonly Func<int, Bit> outcomeOf;
    private int measurements;

    private Census(Func<int, Bit> outcomeOf) => this.outcomeOf = outcomeOf;

    private int MaxQubits { get; init; } = int.MaxValue;

    private int MaxMeasurements { get; init; } = int.MaxValue;

    /// <summary>Whether it is sure that no outcome affects the program's classical result.</summary>
    public static bool HasConstantResult(ISymbolicProgram program) =>
        new Census(Bit.Coin).TryRun(program) is { } result
        && result.Features.Values.All(bit => bit.IsConstant);

    /// <summary>Whether a run on arbitrary outcomes halts, with few qubits in use at once and few measured.</summary>
    public static bool HasSmallRun(ISymbolicProgram program, int maxQubits, int maxMeasurements)
    {
        Random random = new(Seed);
        Census census = new(_ => Bit.Of(random.Next(2) == 0))
        {
            MaxQubits = maxQubits,
            MaxMeasurements = maxMeasurements,
        };
        return census.TryRun(program)?.Ending == RunEnding.Halt;
    }

    public void AddInput(int qubit) => Use(qubit);

    public void Apply(Operator gate, Bit condition) => Array.ForEach(gate.Qubits, Use);

    public Bit Measure(int qubit, Bit condition)
    {
        Reset(qubit, condition);
        if (measurements == MaxMeasurements)
            throw TooLarge();
        return outcomeOf(measurements++);
    }

    public void Reset(int qubit, Bit condition)
    {
        logic.Decide(condition);
        live.Remove(qubit);
    }

    private static DeclinedException TooLarge() => new("it is too large");

    /// <summary>A fault is left for the comparison to report.</summary>
    private SymbolicResult? TryRun(ISymbolicProgram program)
    {
        try
        {
            return program.Run(this, logic, new(program.MaxSteps));
        }
        catch (Exception stop) when (stop is SplitException or DeclinedException or DiagnosticException)
        {
            return null;
        }
    }

    private void Use(int qubit)
    {
        live.Add(qubit);
        if (live.Count > MaxQubits)
            throw TooLarge();
    }
}
