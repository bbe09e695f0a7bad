using Qplc.Compiler.Options;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Compiler.PartialValues;

/// <summary>What all of one specialisation shares: its options, its new names, and the count of its work, so that it always ends.</summary>
internal sealed class SpecialisationContext(PipelineOptions options, NameSupply names)
{
    private const int OutOfSteps = 1001;

    public PipelineOptions Options { get; } = options;

    public NameSupply Names { get; } = names;

    public long FuelUsed { get; private set; }

    /// <summary>The term being evaluated.</summary>
    public SourceSpan CurrentSpan { get; set; }

    public void ConsumeFuel(long steps = 1)
    {
        FuelUsed += steps;
        if (FuelUsed > Options.MaxSteps)
        {
            var message = $"compiling takes more than the limit of {Options.MaxSteps} evaluation steps";
            throw DiagnosticException.Limit(OutOfSteps, CurrentSpan, message, "raise --max-steps");
        }
    }

    /// <summary>A register for a cell of this capacity: see <see cref="StorageLayout.Capacities"/>.</summary>
    public Register NewCell(string hint, long? capacity) =>
        capacity is { } max ? Names.NewCounter(hint, max) : Names.NewFlag(hint);
}

/// <summary>A run-time value of this type has reached so many wires and cells, at a height or length of <paramref name="size"/>.</summary>
internal sealed class LayoutTooLargeException(InternedType type, long places, long size, SourceSpan span)
    : Exception
{
    public InternedType Type { get; } = type;

    public long Places { get; } = places;

    public long Size { get; } = size;

    public SourceSpan Span { get; } = span;
}
