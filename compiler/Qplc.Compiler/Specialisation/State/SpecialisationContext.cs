using Microsoft.Extensions.Logging;
using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// What all the paths of one specialisation share: the options, the supply of names, and the count
/// of the work done, which makes sure that specialisation ends.
/// </summary>
internal sealed class SpecialisationContext(PipelineOptions options, NameSupply names)
{
    /// <summary>
    /// Rare enough to cost nothing, and often enough for cancelling to seem instant.
    /// </summary>
    private const long FuelBetweenChecks = 4096;

    /// <summary>
    /// Up to this much fuel, neither the step limit nor cancellation is looked at.
    /// </summary>
    private long nextCheck;

    private readonly StepLimit stepLimit = new(options.MaxSteps);

    public PipelineOptions Options { get; } = options;

    public NameSupply Names { get; } = names;

    public TypeInterner Types { get; } = new();

    public CounterSums Sums { get; } = new();

    /// <summary>What is known at the start of the main program, or of a routine.</summary>
    public PathCondition EmptyPath { get; } =
        PathCondition.None with
        {
            Implications = new(),
            Operands = new(),
        };

    public LayoutLimit LayoutLimit { get; } = new(options.MaxLayoutSize);

    /// <summary>
    /// Whether anyone will read a <see cref="Decision"/>. If not, none is recorded.
    /// </summary>
    public bool RecordsDecisions { get; } = options.Logger.IsEnabled(LogLevel.Information);

    public RealAids RealAids { get; init; }

    public long FuelUsed { get; private set; }

    /// <summary>The place in the source of the term being evaluated.</summary>
    public SourceSpan CurrentSpan { get; set; }

    public void ConsumeFuel(long amount = 1)
    {
        FuelUsed += amount;
        if (FuelUsed > nextCheck)
            CheckWhetherToStop();
    }

    public void NoteGate() => stepLimit.NoteGate(FuelUsed);

    /// <summary>Refuses a list or a tree that needs too many wires and cells.</summary>
    public void CheckSize(StorageLayout layout, InternedType type) =>
        LayoutLimit.Check(layout, type, CurrentSpan);

    public Wire[] NewWires(int count)
    {
        var wires = new Wire[count];
        for (var i = 0; i < count; i++)
            wires[i] = Names.NewWire();
        return wires;
    }

    public Register NewRegister(string hint, CellType type) =>
        type.Kind switch
        {
            CellKind.Tag => Names.NewFlag(hint),
            CellKind.Counter => Names.NewCounter(hint, type.Max),
            _ => Names.NewFloat(hint),
        };

    /// <summary>A new register for each cell of a layout.</summary>
    public ImmutableArray<Register> NewRegisters(string hint, StorageLayout layout) =>
        [.. layout.CellTypes().Select(type => NewRegister(hint, type))];

    private void CheckWhetherToStop()
    {
        if (FuelUsed > stepLimit.Value)
            throw CompilerDiagnostics.OutOfSteps(CurrentSpan, Options.MaxSteps);
        Options.Cancellation.ThrowIfCancellationRequested();
        nextCheck = Math.Min(stepLimit.Value, FuelUsed + FuelBetweenChecks);
    }
}
