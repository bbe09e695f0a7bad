using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>
/// The room that a program is given, and what else the analysis found. If it made no assumption,
/// all this holds in every run. Otherwise it holds in the runs that keep within the bound, and the
/// circuit must check whatever it relies on.
/// </summary>
/// <param name="end">The state at the end of the program, or null if no run gets there.</param>
internal sealed class Capacities(Demand demand, SiteFacts facts, Resources resources, FrameState? end)
{
    /// <summary>The size of the pool. OpenQASM has no empty register or array, so each size is 1 or more.</summary>
    public long Qubits => Math.Max(1, demand[Resources.Qubits]);

    public long Frames => Math.Max(1, demand.Frames);

    public long MaxNumber => Math.Max(1, demand.MaxNumber);

    /// <inheritdoc cref="Demand.Assumptions"/>
    public ImmutableList<Stop> Assumptions => demand.Assumptions;

    public bool AreProven => Assumptions.IsEmpty;

    public SiteFacts Facts => facts;

    public Resources Resources => resources;

    public FrameState? End => end;

    public long CellsOf(HeapType type) =>
        Math.Max(1, Math.Min(demand[Resources.Of(type)], demand[Resources.AllCells]));
}
