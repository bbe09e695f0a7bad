using Qplc.Language.Text;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// For targets on which only a measurement writes a bit. Assignments emit nothing: registers hold functions of the measured bits.
/// A function that is needed as a bit is put on a spare qubit, as a sum modulo 2 of products, and measured.
/// </summary>
internal abstract class LogicLowering
{
    /// <summary>The most products on one spare. A longer sum is computed in parts, which others can then share.</summary>
    private const int MaxProducts = 8;

    private const int MaxWaitingBits = 6;

    private readonly PlacedCircuit placed;
    private readonly NameSupply names;
    private int lastSpare;

    protected LogicLowering(PlacedCircuit placed, NameSupply names)
    {
        // Liveness goes by identity, and inlining may have left one operation in two places.
        (this.placed, this.names, Width) = (
            placed.With(placed.Body.Map(operation => operation with { })),
            names,
            placed.Width
        );
        Store = new(Network);
        Qubits.Analyse(Body, [.. placed.Outputs.Values.Select(qubit => new Wire(qubit))]);
        Registers.Analyse(Body, [.. placed.Circuit.Result.SelectMany(RegisterUse.Reads)]);
    }

    protected Block Body => placed.Body;

    protected Network Network { get; } = new();

    protected Store Store { get; }

    protected Liveness<Wire> Qubits { get; } =
        new(
            operation => operation is Allocate ? [] : operation.OwnWires(),
            operation => operation is Allocate reset ? reset.Wires : []
        );

    /// <summary>Where operations are being emitted.</summary>
    protected List<Operation> Output { get; set; } = [];

    /// <summary>The qubits that matter there.</summary>
    protected ImmutableHashSet<Wire> Live { get; set; } = [];

    protected SourceSpan Span { get; set; }

    /// <summary>The nodes that have been given a bit, in order.</summary>
    protected List<Node> Computed { get; } = [];

    protected int Width { get; set; }

    /// <summary>The most bits that one gate can be made to depend on.</summary>
    protected abstract int MaxFactors { get; }

    /// <summary>Whether a bit that is computed at the place being emitted is there for all that follows.</summary>
    protected abstract bool MayKeepBits { get; }

    protected Liveness<Register> Registers { get; } = new(RegisterUse.Reads, RegisterUse.Writes);

    /// <summary>Says whether any run gets to the end of the block.</summary>
    protected bool Walk(Block block, Signal guard)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Walk, block, guard);
        foreach (var operation in block)
        {
            (Live, Span) = (Qubits[operation].Before, operation.Span);
            if (operation is Assign assign)
                Store[assign.Target] = Store.Evaluate(assign.Value);
            else if (operation is SwapAt swap)
                SwapByBranches(swap, guard);
            else if (!Step(operation, guard))
                return false;
            if (operation is Assign or Branch && MayKeepBits)
                Condense(operation);
        }

        return true;
    }

    protected abstract bool Step(Operation operation, Signal guard);

    /// <summary>Emits a gate that acts only where a signal holds, on a path with this guard.</summary>
    protected abstract void When(Signal condition, Apply gate, Signal guard);

    /// <summary>Flips a qubit in a basis state where all the bits hold.</summary>
    protected abstract void Flip(Wire spare, List<Condition> bits);

    protected virtual bool IsNeeded(Wire qubit) => Live.Contains(qubit);

    /// <summary>A qubit in |0⟩ that nothing needs: one of the circuit's own if it can be, and else one more.</summary>
    protected virtual Wire CleanSpare()
    {
        if (IsNeeded(new(lastSpare)) || lastSpare >= Width)
            lastSpare = Enumerable.Range(0, Width + 1).First(qubit => !IsNeeded(new(qubit)));
        Width = Math.Max(Width, lastSpare + 1);
        Output.Add(new Allocate([new(lastSpare)]) { Span = Span });
        return new(lastSpare);
    }

    protected Register NewBit() => names.NewFlag("");

    /// <summary>A signal as one bit or its negation.</summary>
    protected Condition Literal(Signal signal)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Literal, signal);
        if (signal.Node.Bit is not { } bit)
        {
            Compute(signal with { IsNegated = false }, bit = NewBit());
            if (!signal.IsConstant)
            {
                signal.Node.Bit = bit;
                Computed.Add(signal.Node);
            }
        }

        return signal.IsNegated ? !bit.IsSet : bit.IsSet;
    }

    /// <summary>Bits whose conjunction is the signal.</summary>
    protected List<Condition> Factors(Signal signal, int most)
    {
        List<Signal> factors = [signal];
        while (
            factors.Count < most
            && factors.FindIndex(each =>
                each is { IsNegated: false, Node: { Kind: NodeKind.And, Bit: null } }
            )
                is >= 0
                    and var at
        )
            factors =
            [
                .. factors[..at],
                factors[at].Node.Left,
                factors[at].Node.Right,
                .. factors[(at + 1)..],
            ];
        return [.. factors.Distinct().Select(Literal)];
    }

    protected void Compute(Signal signal, Register bit)
    {
        List<List<Condition>> products = [];
        var isFlipped = false;
        for (Queue<Signal> pending = new([signal]); pending.TryDequeue(out var term); )
        {
            isFlipped ^= term.IsNegated;
            if (
                term.Node is { Kind: NodeKind.Xor, Bit: null } sum
                && products.Count + pending.Count + 2 <= MaxProducts
            )
                Array.ForEach([sum.Left, sum.Right], pending.Enqueue);
            else if (!term.IsConstant)
                products.Add(Factors(term with { IsNegated = false }, MaxFactors));
        }

        var spare = CleanSpare();
        if (isFlipped && products is [[var only]])
            products =
            [
                [!only],
            ];
        else if (isFlipped)
            Output.Add(new Apply(StandardGate.X, [], [spare]) { Span = Span });
        products.ForEach(product => Flip(spare, product));
        Output.Add(new Readout(spare, bit) { Span = Span });
    }

    /// <summary>
    /// Ends the circuit. Each bit of <c>result</c> is a bit that was measured anyway, if there is one that no other uses.
    /// </summary>
    protected PlacedCircuit Finish(Circuit circuit, IEnumerable<Signal> result)
    {
        (Live, Span) = ([.. placed.Outputs.Values.Select(qubit => new Wire(qubit))], default);
        HashSet<Register> used = [];
        List<Condition> bits = [];
        foreach (var signal in result)
        {
            var bit = signal is { IsNegated: false, IsConstant: false }
                ? ((IsSet)Literal(signal)).Flag
                : null;
            if (bit is null || !used.Add(bit))
                Compute(signal, bit = NewBit());
            bits.Add(bit.IsSet);
        }

        return placed with
        {
            Circuit = circuit with { Body = [.. Output], Result = [.. bits] },
            Width = Width,
        };
    }

    /// <summary>Whether a signal is a function of many bits that nothing has yet summed up.</summary>
    protected static bool IsWide(Signal signal)
    {
        var (bits, pending) = (0, new Stack<Node>([signal.Node]));
        while (bits + pending.Count <= MaxWaitingBits && pending.TryPop(out var node))
        {
            if (node.Bit is not null || node.Kind == NodeKind.False)
                bits++;
            else
                Array.ForEach([node.Left.Node, node.Right.Node], pending.Push);
        }

        return pending.Count > 0;
    }

    /// <summary>
    /// Computes a running count or parity as it goes. Left to the end, it would keep every bit live, which no simulator could follow.
    /// </summary>
    private void Condense(Operation operation)
    {
        Live = Qubits[operation].After;
        var written = RegisterUse
            .Within(operation)
            .SelectMany(RegisterUse.Writes)
            .Distinct()
            .Where(Registers[operation].After.Contains);
        foreach (var register in written.Where(register => !Store[register].IsChoice))
        {
            var digits = Enumerable
                .Range(0, register.Width)
                .Select(digit => Store[register].Digit(Network, digit))
                .ToList();
            foreach (var digit in digits.Exists(IsWide) ? digits.Where(digit => !digit.IsConstant) : [])
                Literal(digit);
        }
    }

    private void SwapByBranches(SwapAt swap, Signal guard)
    {
        var index = Store.Evaluate(swap.Index);
        foreach (var (i, candidate) in swap.Candidates.Index())
            When(
                index.Exactly(Network, i),
                new(StandardGate.Swap, [], [swap.Wire, candidate]) { Span = swap.Span },
                guard
            );
    }
}
