using Qplc.Runtime.States;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>One round of a loop, from a state of probability 1.</summary>
/// <param name="Staying">The states that are still in the loop, each with the node that it is at.</param>
/// <param name="Exit">The probability that leaves the loop.</param>
internal sealed record LoopRound(List<(int Node, QuantumState State)> Staying, double Exit);

/// <summary>A state at a node of a loop, as kets in the basis of that node's space.</summary>
internal readonly record struct NodeKets(int Node, ColumnMatrix Kets);

/// <summary>A <see cref="LoopRound"/> with its states in coordinates.</summary>
internal sealed record RoundImage(List<NodeKets> Staying, double Exit);
