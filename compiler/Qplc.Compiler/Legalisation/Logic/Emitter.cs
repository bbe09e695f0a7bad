using Qplc.Compiler.Legalisation.Logic.Symbolic;
using Qplc.Language.Text;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Collects the output of a <see cref="LogicLowering"/>, and materialises signals. Only a
/// measurement can write a bit, so a signal is expanded into an xor of products of bits. Each
/// product flips a spare qubit, which is then measured.
/// <code>
/// t = a xor (b and c)    ⇒    reset s; if a { x s }; if b { if c { x s } }; t = measure s
/// </code>
/// This is the only place where classical logic is put on qubits.
/// </summary>
internal abstract class Emitter(NameSupply names, int width)
{
    /// <summary>
    /// The most products on one spare. A longer sum is computed in parts, which others can share.
    /// </summary>
    private const int MaxProducts = 8;

    private Wire lastSpare;

    public LogicNetwork Network { get; } = new();

    /// <summary>The block that is being emitted.</summary>
    public List<Operation> Output { get; protected set; } = [];

    /// <summary>The qubits whose state matters at this point, which cannot be spares.</summary>
    public PersistentSet<Wire> LiveQubits { get; set; } = [];

    /// <summary>The source that new operations are attributed to.</summary>
    public SourceSpan Span { get; set; }

    /// <summary>The place in the user's files that led here, if the source is in the library.</summary>
    public SourceSpan UserSpan { get; set; }

    /// <summary>The size of the register. It grows when no qubit is spare.</summary>
    public int Width { get; private set; } = width;

    /// <summary>What has been added to the source's own work on qubits.</summary>
    public List<ForcedOperation> Forced { get; } = [];

    /// <summary>
    /// Whether the logic that only feeds the result is left to the layout. Otherwise each bit of
    /// the result is computed in the circuit.
    /// </summary>
    public abstract bool LeavesResultToLayout { get; }

    /// <summary>The nodes that have been materialised, in order.</summary>
    protected List<Node> Materialised { get; } = [];

    /// <summary>The most bits that one flip can be made to depend on.</summary>
    protected abstract int MaxFactors { get; }

    public Register NewBit() => names.NewFlag("");

    /// <summary>Returns a test of one bit that equals the signal, and computes it if need be.</summary>
    public Condition Materialise(Signal signal)
    {
        var bit = Materialise(signal.Node);
        return bit.IsSet ^ Condition.Of(signal.IsNegated);
    }

    /// <summary>Returns the bit that holds the node's value, and computes it if need be.</summary>
    public Register Materialise(Node node)
    {
        if (node.Bit is not null)
            return node.Bit;
        if (DeepStack.IsLow)
            return DeepStack.Continue<Node, Register>(Materialise, node);

        var bit = NewBit();
        Compute(new(node, IsNegated: false), bit);

        // All compilations share the constant's node, so it must never remember a bit.
        if (node.Kind != NodeKind.False)
        {
            node.Bit = bit;
            Materialised.Add(node);
        }

        return bit;
    }

    /// <summary>
    /// Returns tests of single bits whose conjunction is the signal. Ands are taken apart as far as
    /// <see cref="MaxFactors"/> allows, and the parts are materialised.
    /// </summary>
    public List<Condition> Factorise(Signal signal) => [.. signal.Factors(MaxFactors).Select(Materialise)];

    /// <summary>Writes a signal to a given bit, through a spare qubit.</summary>
    public virtual void Compute(Signal signal, Register bit)
    {
        var (products, isNegated) = ExpandIntoProducts(signal);
        var spare = TakeSpare();
        if (isNegated && products is [[var only]])
            products[0][0] = !only;
        else if (isNegated)
            Output.Add(NewGate(StandardGate.X, spare));

        foreach (var product in products)
            EmitFlip(spare, product);
        Output.Add(new Readout(spare, bit) { Span = Span });
        RecordForced(ForcedCause.Logic, measurements: 1, resets: 1);
    }

    /// <summary>Flips a qubit that is in a basis state, where all the factors hold.</summary>
    protected abstract void EmitFlip(Wire spare, List<Condition> factors);

    protected virtual bool IsNeeded(Wire qubit) => LiveQubits.Contains(qubit);

    /// <summary>
    /// Resets a qubit that nothing needs, and returns it. That is the last spare if it is still
    /// free, or else the lowest free qubit, which may be a new one.
    /// </summary>
    protected virtual Wire TakeSpare()
    {
        if (IsNeeded(lastSpare) || lastSpare.Id >= Width)
        {
            var qubits = Enumerable.Range(0, Width + 1).Select(id => new Wire(id));
            lastSpare = qubits.First(qubit => !IsNeeded(qubit));
        }

        Width = Math.Max(Width, lastSpare.Id + 1);
        EmitReset(lastSpare);
        return lastSpare;
    }

    protected void RecordForced(ForcedCause cause, int measurements, int resets) =>
        Forced.Add(new(UserSpan, cause, measurements, resets));

    protected void EmitReset(Wire qubit) => Output.Add(new Allocate([qubit]) { Span = Span });

    protected Apply NewGate(StandardGate gate, params ImmutableArray<Wire> qubits) =>
        new(gate, [], qubits) { Span = Span };

    /// <summary>The signal is the xor of the products, or the negation of that.</summary>
    private (List<List<Condition>> Products, bool IsNegated) ExpandIntoProducts(Signal signal)
    {
        List<List<Condition>> products = [];
        var isNegated = false;
        Queue<Signal> terms = new([signal]);
        while (terms.TryDequeue(out var term))
        {
            isNegated ^= term.IsNegated;
            var hasRoomForTwo = products.Count + terms.Count + 2 <= MaxProducts;
            if (hasRoomForTwo && term.Node is { Kind: NodeKind.Xor, IsPending: true } xor)
            {
                terms.Enqueue(xor.Left);
                terms.Enqueue(xor.Right);
            }
            else if (!term.IsConstant)
            {
                products.Add(Factorise(term.WithoutNegation()));
            }
        }

        return (products, isNegated);
    }
}
