using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Lookahead;

/// <summary>
/// The states at one checkpoint that agree on every slot that can steer their future. They all
/// take the same jumps and use the same indices, so the same cells are live in all of them.
/// </summary>
/// <param name="example">The first that was met, which stands for all.</param>
internal sealed class StateClass(ControlState example, ClassTree leaf)
{
    public ControlState Example => example;

    /// <summary>Its place in the tree of its checkpoint. The way there asks for each steering slot.</summary>
    public ClassTree Leaf { get; set; } = leaf;

    public List<Transition> Incoming { get; } = [];

    /// <summary>The slots whose contents may yet matter.</summary>
    public CellSet Used { get; set; }

    /// <summary>Those, and the slots that will only be copied. These must have been written.</summary>
    public CellSet Read { get; set; }
}
