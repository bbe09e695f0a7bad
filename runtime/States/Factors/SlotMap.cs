using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Factors;

/// <summary>
/// The slot of each qubit of a state. Every measurement copies it and every merge compares two, so
/// a large one keeps its recent changes apart from a settled part that its copies share.
/// </summary>
internal sealed class SlotMap
{
    private const int BytesPerEntry = 40;

    /// <summary>Up to this many entries, a copy costs less than a second table would.</summary>
    private const int MaxAlwaysCopied = 32;

    /// <summary>Never changed in place. Null in a small map.</summary>
    private Dictionary<int, Slot>? settled;

    /// <summary>These override the settled entries.</summary>
    private Dictionary<int, Slot> recent;

    public SlotMap()
        : this(null, []) { }

    private SlotMap(Dictionary<int, Slot>? settled, Dictionary<int, Slot> recent)
    {
        this.settled = settled;
        this.recent = recent;
    }

    /// <summary>The memory that no copy shares.</summary>
    public long OwnBytes => (long)BytesPerEntry * recent.Capacity;

    public IEnumerable<int> Qubits
    {
        get
        {
            if (settled is null)
                return recent.Keys;
            List<int> added = [.. recent.Keys.Where(qubit => !settled.ContainsKey(qubit))];
            return settled.Keys.Concat(added).Where(Contains);
        }
    }

    /// <summary>Marks a settled entry that has been removed.</summary>
    private static Slot Removed => new(null, -1);

    /// <summary>A qubit that is not listed has the default slot.</summary>
    public Slot this[int qubit]
    {
        get => Find(qubit).GetValueOrDefault();
        set => recent[qubit] = value;
    }

    public bool Contains(int qubit) => Find(qubit) is not null;

    public void Remove(int qubit)
    {
        if (settled is not null && settled.ContainsKey(qubit))
            this[qubit] = Removed;
        else
            recent.Remove(qubit);
    }

    public SlotMap Clone()
    {
        // Settling costs as much as all the entries, so it waits for their square root in changes.
        if (recent.Count > MaxAlwaysCopied + Math.Sqrt(settled?.Count ?? 0))
            Settle();

        return new(settled, new(recent));
    }

    /// <summary>Each qubit that may have another slot in another map, once.</summary>
    public List<int> PossibleDifferences(SlotMap other)
    {
        if (settled == other.settled)
        {
            var onlyInOther = other.recent.Keys.Where(qubit => !recent.ContainsKey(qubit));
            return [.. recent.Keys, .. onlyInOther];
        }

        return [.. Qubits.Union(other.Qubits)];
    }

    private Slot? Find(int qubit)
    {
        if (!recent.TryGetValue(qubit, out var slot) && settled?.TryGetValue(qubit, out slot) != true)
            return null;
        if (slot == Removed)
            return null;
        return slot;
    }

    private void Settle()
    {
        Dictionary<int, Slot> all = [];
        if (settled is not null)
            all = new(settled);
        foreach (var (qubit, slot) in recent)
        {
            if (slot == Removed)
                all.Remove(qubit);
            else
                all[qubit] = slot;
        }

        WorkScope.Charge(all, (double)BytesPerEntry * all.Capacity);
        settled = all;
        recent = [];
    }
}
