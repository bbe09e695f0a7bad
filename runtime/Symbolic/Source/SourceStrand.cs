using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>A strand of a QPL routine, with its variables. A slot that is not live is null.</summary>
internal sealed class SourceStrand(SymbolicValue?[] slots) : Strand
{
    public SymbolicValue?[] Slots => slots;

    /// <summary>Consumes a variable.</summary>
    public SymbolicValue Take(int slot)
    {
        var value = slots[slot]!;
        slots[slot] = null;
        return value;
    }

    /// <summary>Gives up the runs in which a test holds, as a new strand at another position.</summary>
    public SourceStrand Divide(Bit test, int position)
    {
        SourceStrand other = new([.. slots]) { Guard = Guard.Where(test), Position = position };
        Guard = Guard.Where(!test);
        return other;
    }

    public void Absorb(SourceStrand other, ValueAlgebra algebra)
    {
        var (union, isMine) = Guard.Join(other.Guard);
        Guard = union;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            if (slots[slot] != other.Slots[slot])
                slots[slot] = algebra.Select(isMine, slots[slot], other.Slots[slot]);
        }
    }
}
