namespace Qplc.Compiler.Allocation;

/// <summary>
/// Looks through a body before it is placed, to find which wires meet and how many are live at
/// once. A wire goes by the name that it was allocated with, whatever it is renamed to.
/// </summary>
/// <remarks>
/// One arm's renames are not undone for the other. That can cost locality, and never correctness.
/// </remarks>
internal sealed class WireSurvey
{
    private readonly NameSupply names;
    private readonly Dictionary<Wire, Wire> firstNames = [];
    private readonly Func<Wire, Wire> firstNameOf;

    private readonly Dictionary<Invoke, ImmutableArray<Wire>> scratch = new(
        ReferenceEqualityComparer.Instance
    );

    private int live;

    public WireSurvey(Block body, int inputCount, CouplingGraph emptyGraph, NameSupply names)
    {
        this.names = names;
        Partners = emptyGraph;
        firstNameOf = wire => firstNames.GetValueOrDefault(wire, wire);
        AddLive(inputCount);
        SurveyBlock(body);
    }

    /// <summary>The wires that each wire meets, by their ids.</summary>
    public CouplingGraph Partners { get; }

    /// <summary>The most wires that are live at once, which is the fewest qubits that will do.</summary>
    public int PeakLive { get; private set; }

    /// <summary>The wires that stand for the qubits which a call borrows.</summary>
    public ImmutableArray<Wire> ScratchOf(Invoke call) => scratch[call];

    private void AddLive(int count)
    {
        live += count;
        PeakLive = Math.Max(PeakLive, live);
    }

    private void SurveyBlock(Block block)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => SurveyBlock(block));
            return;
        }

        foreach (var operation in block)
            Survey(operation);
    }

    private void Survey(Operation operation)
    {
        switch (operation)
        {
            case Apply { Wires.Length: 1 } or Readout or Assign or Fence or Indexed or Stop:
                break;
            case Apply:
                Partners.Add(operation.WithWires(firstNameOf));
                break;
            case Allocate allocate:
                foreach (var wire in allocate.Wires)
                    firstNames.Remove(wire);
                AddLive(allocate.Wires.Length);
                break;
            case Release release:
                live -= release.Wires.Length;
                break;
            case Rename rename:
                Follow([.. rename.OldNames().Select(firstNameOf)], rename.NewNames());
                break;
            case Invoke call:
                SurveyCall(call);
                break;
            case Branch branch:
                SurveyBranch(branch);
                break;
            case Loop loop:
                var liveBefore = live;
                SurveyBlock(loop.Body);
                live = liveBefore;
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void Follow(List<Wire> origins, IEnumerable<Wire> newNames)
    {
        foreach (var (origin, newName) in origins.Zip(newNames))
            firstNames[newName] = origin;
    }

    private void SurveyCall(Invoke call)
    {
        if (!scratch.TryGetValue(call, out var borrowed))
        {
            borrowed = QubitChooser.NewScratch(call, names);
            scratch[call] = borrowed;
        }

        ImmutableArray<Wire> passed = [.. call.Inputs.Select(firstNameOf), .. borrowed];
        Partners.Add(call with { Inputs = passed });
        Follow([.. call.Routine.Outputs.Select(position => passed[position.Id])], call.Outputs);

        AddLive(borrowed.Length);
        live += call.Outputs.Length - passed.Length;
    }

    private void SurveyBranch(Branch branch)
    {
        var liveBefore = live;
        SurveyBlock(branch.Then);
        var liveAfterThen = live;

        live = liveBefore;
        SurveyBlock(branch.Else);
        if (branch.Else is [.., Stop])
            live = liveAfterThen;
    }
}
