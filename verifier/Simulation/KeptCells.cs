using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// The cells of the top level whose contents a branch still has, after a forecast has had it forget
/// the others. The cells of subroutines are never forgotten.
/// </summary>
/// <param name="GlobalCount">The number of cells of the top level, which have the first slots.</param>
internal readonly record struct KeptCells(CellSet Slots, int GlobalCount)
{
    public bool Lacks(int slot) => slot < GlobalCount && !Slots.Contains(slot);

    public KeptCells With(int slot)
    {
        if (!Lacks(slot))
            return this;
        return this with { Slots = Slots.With(slot) };
    }

    public KeptCells Without(int slot) => this with { Slots = Slots.Without(slot) };
}
