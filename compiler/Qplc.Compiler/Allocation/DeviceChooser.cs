using Qplc.Compiler.Costs;

namespace Qplc.Compiler.Allocation;

/// <summary>
/// Chooses qubits for time and locality. To reuse a qubit is to wait for its measurement and a
/// reset, which take as long as some seventy two-qubit gates. To give it new neighbours is to make
/// the vendor's router add swaps. So a new wire gets the first of these that there is:
/// <list type="number">
/// <item>
/// a free qubit that has had the same neighbours, if it is ready in time, or if a new qubit could
/// not lie on a line with them. The ancilla of a parity check thus returns in every round;
/// </item>
/// <item>a free qubit that is ready in time, and whose old neighbours would not be in the way;</item>
/// <item>a new qubit, unless the register is full;</item>
/// <item>the free qubit that is nearest, or else ready first.</item>
/// </list>
/// A qubit is ready in time if waiting for it barely lengthens the whole schedule.
/// </summary>
internal class DeviceChooser : QubitChooser
{
    /// <summary>By what factor reuse may lengthen the schedule.</summary>
    private const double MaxStretch = 1.05;

    /// <summary>How many qubits a search looks at, which keeps allocation linear.</summary>
    private const int MaxSearched = 32;

    private readonly WireSurvey survey;
    private readonly CriticalPaths paths;
    private readonly Schedule schedule;
    private readonly WidthLimit limit;

    /// <summary>The qubit that each wire was given, by the wire's id.</summary>
    private readonly Dictionary<int, int> qubitOfWire = [];

    /// <summary>The qubits that have been freed, earliest first. Some may be in use again.</summary>
    private readonly PriorityQueue<int, (double FreeAt, int Qubit)> freed = new();

    /// <summary>How long the body takes at least, given the waits that could not be avoided.</summary>
    private double scheduleLength;

    private int width;

    public DeviceChooser(BodyForecast forecast, WidthLimit limit, NameSupply names)
        : base(names)
    {
        this.limit = limit;
        survey = forecast.Survey;
        paths = forecast.Paths;
        schedule = new(forecast.Routines.Timing);
        Coupling = new(forecast.Routines.Couplings);
        scheduleLength = paths.Longest;
        foreach (var (qubit, wire) in forecast.Inputs.Index())
            OnOccupied(wire, qubit);
    }

    /// <summary>Which qubits have met so far.</summary>
    public CouplingGraph Coupling { get; }

    /// <summary>How long all that has been placed takes.</summary>
    public double Duration => schedule.Length;

    public override int Choose(Wire wire, Placement placement)
    {
        var partners = PlacedPartners(wire.Id, placement);
        if (FindOldPlace(wire, partners, placement) is { } oldPlace)
            return WaitFor(oldPlace, wire);

        var spares = EarliestFreed(placement);
        foreach (var spare in spares)
        {
            if (IsOutOfTheWay(spare, partners, placement) && IsInTime(spare, wire))
                return spare;
        }

        var maxWidth = partners.Count > 0 ? limit.ForLocality : limit.ForTime;
        if (width < maxWidth)
            return width;

        var nearest = Earliest(FreeNeighboursOfAll(partners, placement));
        return WaitFor(nearest ?? Earliest(spares) ?? placement.LowestFree(), wire);
    }

    public override ImmutableArray<Wire> ScratchOf(Invoke call) => survey.ScratchOf(call);

    public sealed override void OnOccupied(Wire wire, int qubit)
    {
        qubitOfWire[wire.Id] = qubit;
        width = Math.Max(width, qubit + 1);
    }

    public override void OnFreed(int qubit) => freed.Enqueue(qubit, (schedule.FreeAt(qubit), qubit));

    public override void OnPlaced(Operation placed)
    {
        if (placed is not Allocate reset)
        {
            schedule.Add(placed);
            Coupling.Add(placed);
        }
        else if (schedule.FreeAt(reset.Wires[0].Id) > 0)
        {
            // Only what reuse adds counts. A new qubit's reset would wait for the same conditions.
            schedule.AddUnconditionally(reset);
        }
    }

    public override void OnEntered(Operation branchOrLoop) => schedule.Enter(branchOrLoop);

    public override void OnLeft() => schedule.Leave();

    /// <summary>The qubits of the wires that this one will meet, and that are live already.</summary>
    private HashSet<int> PlacedPartners(int wire, Placement placement)
    {
        HashSet<int> qubits = [];
        foreach (var partner in survey.Partners.NeighboursOf(wire))
        {
            if (qubitOfWire.TryGetValue(partner, out var qubit) && !placement.IsFree(qubit))
                qubits.Add(qubit);
        }

        return qubits;
    }

    /// <summary>
    /// The qubit of an earlier wire that played the same part. A wire that comes before all its
    /// partners, as a flag may come before its ancilla, goes beside the old place of one of them.
    /// </summary>
    private int? FindOldPlace(Wire wire, HashSet<int> partners, Placement placement)
    {
        if (partners.Count > 0)
            return FindSameNeighbours(wire, partners, placement);

        foreach (var partner in survey.Partners.NeighboursOf(wire.Id).Take(MaxSearched))
        {
            if (survey.Partners.NeighboursOf(partner).Count > MaxSearched)
                continue;

            var itsPartners = PlacedPartners(partner, placement);
            if (FindSameNeighbours(new(partner), itsPartners, placement) is not { } itsPlace)
                continue;

            var beside = FreeNeighboursOfAll([itsPlace], placement);
            return Earliest(beside.Where(qubit => HasOnlyLiveNeighbours(qubit, [], placement)));
        }

        return null;
    }

    private int? FindSameNeighbours(Wire wire, HashSet<int> partners, Placement placement)
    {
        var beside = FreeNeighboursOfAll(partners, placement);
        var alike = beside.Where(qubit => HasOnlyLiveNeighbours(qubit, partners, placement)).ToList();
        if (FindOldBridge(wire, partners, alike, placement) is { } onBridge)
            return onBridge;
        if (Earliest(alike) is not { } found)
            return null;
        if (CanExtendLine(partners) && !IsInTime(found, wire))
            return null;
        return found;
    }

    /// <summary>With two partners that share a neighbour already, a new qubit would close a ring.</summary>
    private bool CanExtendLine(HashSet<int> partners) =>
        partners.Count == 1 && Coupling.IsAtEndOfLine(partners.First());

    /// <summary>
    /// A wire may be the first of a chain that bridges live qubits, as on a heavy-hex device. New
    /// qubits would close a ring with an earlier bridge between them, so it goes on that one.
    /// </summary>
    private int? FindOldBridge(Wire wire, HashSet<int> partners, List<int> candidates, Placement placement)
    {
        if (candidates.Count == 0)
            return null;

        var chain = survey.Partners.Around(wire.Id, other => !qubitOfWire.ContainsKey(other), MaxSearched);
        var ends = chain.SelectMany(link => PlacedPartners(link, placement)).ToHashSet();
        if (ends.Count <= partners.Count)
            return null;
        return Earliest(candidates.Where(JoinsTheEnds));

        bool JoinsTheEnds(int qubit)
        {
            var bridge = Coupling.Around(qubit, placement.IsFree, MaxSearched);
            return ends.All(end => bridge.Any(Coupling.NeighboursOf(end).Contains));
        }
    }

    /// <summary>Whether a wire can go here without joining two parts of the coupling graph.</summary>
    private bool IsOutOfTheWay(int qubit, HashSet<int> partners, Placement placement)
    {
        if (partners.Count > 0)
            return Coupling.NeighboursOf(qubit).Count == 0;
        return HasOnlyLiveNeighbours(qubit, [], placement);
    }

    /// <summary>Whether each of the qubit's neighbours is either free or one of these.</summary>
    private bool HasOnlyLiveNeighbours(int qubit, HashSet<int> allowed, Placement placement)
    {
        var neighbours = Coupling.NeighboursOf(qubit);
        if (neighbours.Count > allowed.Count + MaxSearched)
            return false;
        return neighbours.All(neighbour => placement.IsFree(neighbour) || allowed.Contains(neighbour));
    }

    private IEnumerable<int> FreeNeighboursOfAll(HashSet<int> qubits, Placement placement)
    {
        if (qubits.Count == 0)
            return [];

        var leastCoupled = qubits.MinBy(qubit => Coupling.NeighboursOf(qubit).Count);
        var candidates = Coupling.NeighboursOf(leastCoupled).Take(MaxSearched);
        return candidates.Where(qubit => placement.IsFree(qubit) && IsBesideAll(qubit));

        bool IsBesideAll(int qubit) => qubits.All(Coupling.NeighboursOf(qubit).Contains);
    }

    /// <summary>Also forgets the entries that are out of date.</summary>
    private List<int> EarliestFreed(Placement placement)
    {
        List<int> found = [];
        while (found.Count < MaxSearched && freed.TryDequeue(out var qubit, out var entry))
        {
            var isCurrent = placement.IsFree(qubit) && entry.FreeAt == schedule.FreeAt(qubit);
            if (isCurrent && !found.Contains(qubit))
                found.Add(qubit);
        }

        found.ForEach(OnFreed);
        return found;
    }

    private int? Earliest(IEnumerable<int> qubits)
    {
        int? earliest = null;
        foreach (var qubit in qubits)
        {
            if (earliest is not { } best || schedule.FreeAt(qubit) < schedule.FreeAt(best))
                earliest = qubit;
        }

        return earliest;
    }

    private bool IsInTime(int qubit, Wire wire) => LengthWith(qubit, wire) <= MaxStretch * scheduleLength;

    /// <summary>Takes a qubit even if it is late. Later wires then have that much more time.</summary>
    private int WaitFor(int qubit, Wire wire)
    {
        if (!IsInTime(qubit, wire))
            scheduleLength = LengthWith(qubit, wire);
        return qubit;
    }

    /// <summary>How long the body takes at least, if the wire goes on this qubit.</summary>
    private double LengthWith(int qubit, Wire wire)
    {
        var freeAt = schedule.FreeAt(qubit);
        if (freeAt == 0)
            return paths.From(wire);
        return freeAt + DeviceModel.Typical.ResetTime + paths.From(wire);
    }
}
