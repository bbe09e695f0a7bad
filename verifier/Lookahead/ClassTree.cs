using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// A node of the decision tree that sorts the states at one checkpoint into classes. An inner node
/// asks for the value of one slot, and has a child for each answer, of which "unknown" is one.
/// </summary>
internal sealed class ClassTree(ClassTree? parent)
{
    private const int NoSlot = -1;

    // Most nodes have one child, which needs no table.
    private long firstValue;
    private ClassTree? firstChild;
    private Dictionary<long, ClassTree>? otherChildren;
    private ClassTree? unknownChild;

    /// <summary>The slot that an inner node asks for.</summary>
    public int Slot { get; private set; } = NoSlot;

    public bool IsLeaf => Slot == NoSlot;

    /// <summary>Null in an inner node, and in a leaf that has just been made.</summary>
    public StateClass? Class { get; set; }

    /// <summary>The slots that are asked for on the way here.</summary>
    public CellSet Asked { get; } = parent?.Asked.With(parent.Slot) ?? CellSet.Empty;

    /// <summary>Roughly how many known answers it has had.</summary>
    public int Width => 1 + (otherChildren?.Count ?? 0);

    private ClassTree? Parent => parent;

    /// <summary><see cref="Asked"/>, from the root down.</summary>
    public IEnumerable<int> AskedInOrder()
    {
        Stack<int> slots = [];
        for (var node = Parent; node is not null; node = node.Parent)
            slots.Push(node.Slot);
        return slots;
    }

    /// <summary>Makes a leaf ask for one more slot, and moves its class down.</summary>
    public void Split(int slot)
    {
        var moved = Class!;
        Class = null;
        Slot = slot;
        moved.Leaf = AddChild(moved.Example[slot]);
        moved.Leaf.Class = moved;
    }

    public ClassTree? ChildFor(long? answer)
    {
        if (answer is not { } value)
            return unknownChild;
        if (value == firstValue)
            return firstChild;
        return otherChildren?.GetValueOrDefault(value);
    }

    public ClassTree AddChild(long? answer)
    {
        ClassTree child = new(this);
        if (answer is not { } value)
        {
            unknownChild = child;
        }
        else if (firstChild is null)
        {
            firstValue = value;
            firstChild = child;
        }
        else
        {
            otherChildren ??= [];
            otherChildren[value] = child;
        }

        return child;
    }

    /// <summary>A class that covers a real state, in which an unknown stands for any value.</summary>
    public StateClass? Find(WordMap values)
    {
        Stack<ClassTree>? alternatives = null;
        var node = this;
        while (!node.IsLeaf)
        {
            if (node.unknownChild is { } unknown)
            {
                alternatives ??= [];
                alternatives.Push(unknown);
            }

            if (node.ChildFor(values[node.Slot]) is { } child)
                node = child;
            else if (alternatives is { Count: > 0 })
                node = alternatives.Pop();
            else
                return null;
        }

        return node.Class;
    }
}
