using Qplc.Compiler.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Compiler.Drawing;

/// <summary>
/// Gathers the operations of each call at some depth into one <see cref="Invoke"/>, which is drawn as
/// a box. Its routine's body is those operations, on the caller's own qubits. An operation joins its
/// box only past others that it shares no qubit or register with, so the drawing is still the circuit.
/// A call that the compiler has interleaved with something else gets several boxes.
/// <code>
/// h a (in f); x c; cx a, b (in f)    ⇒    f a, b; x c
/// </code>
/// </summary>
/// <param name="depth">How many levels of calls stay open.</param>
internal sealed class CallFolding(int depth)
{
    private long operationCount;

    public Block Fold(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Fold, block);

        Sequence sequence = new();
        foreach (var operation in OpenRoutines(block))
        {
            if (ClosedCallAround(operation) is { } call)
                sequence.AddToBox(operation, call);
            else
                sequence.Add(operation.WithBlocks(Fold));
        }

        return sequence.ToBlock();
    }

    /// <summary>The qubits and the registers that an operation names at any depth.</summary>
    private static HashSet<object> ResourcesOf(Operation operation)
    {
        HashSet<object> resources = [];
        foreach (var part in RegisterUse.SelfAndDescendants(operation))
        {
            resources.UnionWith(part.OwnWires().Cast<object>());
            resources.UnionWith(RegisterUse.Mentions(part));
            if (part is ArrayAccess access)
                resources.Add(access.Array);
        }

        return resources;
    }

    private static Block Instantiate(Invoke call)
    {
        var routine = call.Routine;
        var arguments = routine.Parameters.Zip(call.Arguments, Assignment);
        var results = call.Results.Zip(routine.Results.Select(result => result.Value), Assignment);
        var body = routine.Body.Map(step => step.WithWires(qubit => call.Inputs[qubit.Id]).InlinedAt(call));
        return [.. arguments, .. body, .. results];

        Assign Assignment(Register target, Expression value) => new(target, value) { Span = call.Span };
    }

    /// <summary>Replaces each call of a <c>def</c> that stays open by the <c>def</c>'s body.</summary>
    private IEnumerable<Operation> OpenRoutines(Block block)
    {
        Stack<Operation> pending = new(block.Reverse());
        while (pending.TryPop(out var operation))
        {
            operationCount++;
            if (operationCount > Diagram.MaxCells)
                throw CompilerDiagnostics.DrawingTooLarge(Diagram.MaxCells);

            if (operation is not Invoke call || ClosedCallAround(call) is not null)
            {
                yield return operation;
                continue;
            }

            foreach (var step in Instantiate(call).Reverse())
                pending.Push(step);
        }
    }

    /// <summary>Null unless all that the operation does to qubits belongs to one closed call.</summary>
    private InlinedCall? ClosedCallAround(Operation operation)
    {
        if (!operation.HasBlocks())
            return CallOf(operation);

        var onQubits = RegisterUse.SelfAndDescendants(operation).Where(part => !part.OwnWires().IsEmpty);
        var located = onQubits.Append(operation).Where(part => part.Span.Source is not null);
        if (located.Select(CallOf).Distinct().Take(2).ToList() is [var only])
            return only;
        return null;
    }

    private InlinedCall? CallOf(Operation operation) =>
        operation.Span.Source?.InlinedAt?.AncestorAt(depth + 1L);

    /// <summary>One operation, or the operations of a box.</summary>
    private sealed class Entry(InlinedCall? call)
    {
        public List<Operation> Operations { get; } = [];

        public HashSet<object> Resources { get; } = [];

        /// <summary>Entries are drawn in the order of this number.</summary>
        public int Position { get; set; }

        /// <summary>A call that does nothing to qubits has no box.</summary>
        public List<Operation> ToOperations()
        {
            ImmutableArray<Wire> wires = [.. Resources.OfType<Wire>().OrderBy(wire => wire.Id)];
            if (call is null || wires.IsEmpty)
                return Operations;

            Block body = [.. Operations];
            var written = body.Descendants().SelectMany(RegisterUse.Writes).ToHashSet();
            var read = Resources.OfType<Register>().Except(written).Select(register => register.Value);
            Routine routine = new(call.Procedure, wires, parameters: [], body, outputs: [], results: []);
            return [new Invoke(routine, wires, [.. read], Outputs: [], [.. written])];
        }
    }

    private sealed class Sequence
    {
        private readonly List<Entry> entries = [];
        private readonly Dictionary<InlinedCall, Entry> latestBoxes = [];
        private readonly Dictionary<object, Entry> lastUsers = [];
        private int nextPosition;

        public void Add(Operation operation) => Put(operation, ResourcesOf(operation), NewEntry(call: null));

        public void AddToBox(Operation operation, InlinedCall call)
        {
            var resources = ResourcesOf(operation);
            if (!latestBoxes.TryGetValue(call, out var box) || !TryReach(box, resources))
            {
                box = NewEntry(call);
                latestBoxes[call] = box;
            }

            Put(operation, resources, box);
        }

        public Block ToBlock() =>
            [.. entries.OrderBy(entry => entry.Position).SelectMany(entry => entry.ToOperations())];

        /// <summary>Either the operation can move back to the box, or the box moves up to the end.</summary>
        private bool TryReach(Entry box, HashSet<object> resources)
        {
            var users = resources.Select(resource => lastUsers.GetValueOrDefault(resource));
            if (!users.Any(user => user?.Position > box.Position))
                return true;
            if (box.Resources.Any(resource => lastUsers[resource] != box))
                return false;

            MoveToEnd(box);
            return true;
        }

        private Entry NewEntry(InlinedCall? call)
        {
            Entry entry = new(call);
            entries.Add(entry);
            MoveToEnd(entry);
            return entry;
        }

        private void MoveToEnd(Entry entry)
        {
            entry.Position = nextPosition;
            nextPosition++;
        }

        private void Put(Operation operation, HashSet<object> resources, Entry entry)
        {
            entry.Operations.Add(operation);
            entry.Resources.UnionWith(resources);
            foreach (var resource in resources)
                lastUsers[resource] = entry;
        }
    }
}
