namespace Qplc.Compiler.Costs;

/// <summary>Counts one body, in the order of its text.</summary>
internal sealed class Tally
{
    /// <summary>Routines that each call the next twice can pass any count.</summary>
    private const long Most = long.MaxValue / 4;

    private readonly long[] qubitDepths;
    private readonly Dictionary<Register, long> registerDepths = [];
    private readonly Dictionary<Routine, Tally> routines;
    private List<Register> lastRead = [];

    public Tally(Block body, int width, Dictionary<Routine, Tally> routines)
    {
        (qubitDepths, this.routines) = (new long[width], routines);
        Walk(body, 0);
    }

    public long Gates { get; private set; }

    public long TwoQubitGates { get; private set; }

    public long Measurements { get; private set; }

    public long Broadcasts { get; private set; }

    public long Depth { get; private set; }

    public IEnumerable<Register> Registers => registerDepths.Keys;

    /// <summary><paramref name="ready"/> is the depth at which the enclosing conditions are known.</summary>
    private bool Walk(Block block, long ready)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Walk, block, ready);
        foreach (var operation in block)
        {
            var start = operation is Apply or Allocate
                ? ready
                : RegisterUse
                    .Reads(operation)
                    .Select(read => registerDepths.GetValueOrDefault(read))
                    .Append(ready)
                    .Max();
            switch (operation)
            {
                case Branch or Loop:
                    var read = RegisterUse.Reads(operation).ToList();
                    Broadcasts += read.SequenceEqual(lastRead) ? 0 : 1;
                    lastRead = read;
                    Walk(
                        operation is Branch branch
                            ? [.. branch.Then, .. branch.Else]
                            : ((Loop)operation).Body,
                        start
                    );
                    break;
                case Invoke call:
                    var inner = routines[call.Routine];
                    (Gates, TwoQubitGates) = (
                        Math.Min(Most, Gates + inner.Gates),
                        Math.Min(Most, TwoQubitGates + inner.TwoQubitGates)
                    );
                    (Measurements, Broadcasts) = (
                        Math.Min(Most, Measurements + inner.Measurements),
                        Math.Min(Most, Broadcasts + inner.Broadcasts)
                    );
                    Occupy(operation, start, inner.Depth);
                    break;
                default:
                    ImmutableArray<Apply> gates = operation is Apply gate
                        ? [gate]
                        : (operation as SwapAt)?.Gates ?? [];
                    (Gates, TwoQubitGates) = (
                        Gates + gates.Length,
                        TwoQubitGates + gates.Count(each => each.Wires.Length > 1)
                    );
                    Measurements += operation is Readout ? 1 : 0;
                    Occupy(operation, start, operation is Allocate or Assign ? 0 : Math.Max(1, gates.Length));
                    break;
            }
        }

        return true;
    }

    private void Occupy(Operation operation, long start, long duration)
    {
        var wires = operation.OwnWires();
        foreach (var wire in wires)
            start = Math.Max(start, qubitDepths[wire.Id]);
        var end = Math.Min(Most, start + duration);
        foreach (var wire in wires)
            qubitDepths[wire.Id] = end;
        Depth = Math.Max(Depth, end);
        foreach (var register in RegisterUse.Writes(operation))
        {
            registerDepths[register] = end;
            lastRead = lastRead.Contains(register) ? [] : lastRead;
        }
    }
}
