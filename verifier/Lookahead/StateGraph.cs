using Qplc.Runtime.Resources;
using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// Explores the classical states that a file can reach, whatever its measurements give. States are
/// not told apart by a slot until it is seen to steer them, so stale cells do not multiply them.
/// </summary>
/// <remarks>
/// A new class is assumed to be steered by nothing more than the tree has asked for. When its own
/// transitions, or those of a later class, show another slot to steer, its leaf is split, and the
/// arrivals that disagree with it are sorted again. Slots are asked for in the order in which a run
/// consults them, so a stack's pointer comes before the cell that it points to.
/// </remarks>
internal sealed class StateGraph
{
    /// <summary>A slot with more values than this, and than any index has, is taken for a mere count.</summary>
    private const int MinValuesToWiden = 64;

    /// <summary>An instruction is as much work as this many steps in a tree.</summary>
    private const int WorkPerInstruction = 4;

    private readonly FileFacts file;
    private readonly Dictionary<(Frame, int), ClassTree> trees = [];
    private readonly List<StateClass> classes = [];
    private readonly List<Transition> transitions = [];
    private readonly Stack<Transition> unsorted = [];
    private readonly Queue<(StateClass Class, int Slot)> steering = [];

    /// <summary>The newest class, while it has transitions that have not been found.</summary>
    private (StateClass Class, Choices Choices)? unexplored;

    public StateGraph(FileFacts file, ControlState start)
    {
        this.file = file;
        Classify(start);
    }

    /// <summary>The work done so far, in steps of about 100 ns.</summary>
    public long Work { get; private set; }

    /// <summary>Explores until all is known or the work reaches a total. It can be called again.</summary>
    public Forecast? TryFinish(long maxWork)
    {
        while (Work < maxWork)
        {
            WorkScope.ThrowIfCancelled();
            Work++;
            if (unexplored is var (source, choices))
                AddTransition(source, choices);
            else if (steering.TryDequeue(out var demand))
                Refine(demand.Class, demand.Slot);
            else if (unsorted.TryPop(out var transition))
                Attach(transition);
            else
                return new Forecast(trees, classes, transitions);
        }

        return null;
    }

    private void Attach(Transition transition)
    {
        var (target, arrival) = Classify(transition.Arrival!.Value);
        transition.Arrival = arrival;
        target.Incoming.Add(transition);
        foreach (var slot in target.Leaf.AskedInOrder())
            SteerBy(transition, slot);
    }

    /// <summary>Finds or makes the class of a state. Returns the state too, as it may widen it.</summary>
    private (StateClass Class, ControlState State) Classify(ControlState state)
    {
        if (!trees.TryGetValue((state.Frame, state.Position), out var node))
        {
            node = new(parent: null);
            trees[(state.Frame, state.Position)] = node;
        }

        var maxValues = Math.Max(MinValuesToWiden, file.WidestIndex);
        while (!node.IsLeaf)
        {
            Work++;
            if (node.Width > maxValues && node.ChildFor(state[node.Slot]) is null)
                state = state with { Unknown = state.Unknown.With(node.Slot) };
            var answer = state[node.Slot];
            node = node.ChildFor(answer) ?? node.AddChild(answer);
        }

        if (node.Class is null)
        {
            node.Class = new(state, node);
            classes.Add(node.Class);
            unexplored = (node.Class, new Choices());
        }

        return (node.Class, state);
    }

    /// <summary>
    /// Each unknown condition doubles the transitions of a class, so they are found one at a time,
    /// within the limit on work.
    /// </summary>
    private void AddTransition(StateClass source, Choices choices)
    {
        AbstractRun run = new(file, source, choices);
        var transition = run.ToCheckpoint();
        Work += WorkPerInstruction * (1L + run.Steps);

        transitions.Add(transition);
        foreach (var slot in transition.Steers)
            Demand(source, slot);
        if (transition.Arrival is not null)
            unsorted.Push(transition);
        if (!choices.MoveNext())
            unexplored = null;
    }

    private void Refine(StateClass refined, int slot)
    {
        if (refined.Leaf.Asked.Contains(slot))
            return;

        refined.Leaf.Split(slot);
        var value = refined.Example[slot];
        Work += refined.Incoming.Count;
        refined.Incoming.RemoveAll(DetachIfOther);
        foreach (var transition in refined.Incoming)
            SteerBy(transition, slot);

        bool DetachIfOther(Transition transition)
        {
            if (transition.Arrival!.Value[slot] == value)
                return false;
            unsorted.Push(transition);
            return true;
        }
    }

    /// <summary>A slot steers the target of a transition, so what it came from steers the source.</summary>
    private void SteerBy(Transition transition, int slot)
    {
        if (!transition.Origins.TryGetValue(slot, out var origins))
        {
            Demand(transition.Source, slot);
            return;
        }

        foreach (var origin in origins.Members())
            Demand(transition.Source, origin);
    }

    private void Demand(StateClass steered, int slot)
    {
        if (!steered.Leaf.Asked.Contains(slot))
            steering.Enqueue((steered, slot));
    }
}
