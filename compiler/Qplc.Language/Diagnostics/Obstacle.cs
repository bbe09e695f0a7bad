using Qplc.Language.Text;

namespace Qplc.Language.Diagnostics;

/// <summary>What code may not do under <c>inv</c>, <c>ctrl</c> or <c>within</c>, the plainest first.</summary>
internal enum ObstacleKind
{
    Measurement,
    Reset,
    NewQubit,
    Discard,
    QuantumCall,

    /// <summary>A variable that may hold qubits is moved or bound, and not just used in place.</summary>
    Move,

    /// <summary>A loop over a list that holds qubits assigns to a classical part of an item.</summary>
    ChangedItem,

    /// <summary>An output is not one of the inputs that hold qubits.</summary>
    Output,
}

/// <summary>One reason why some code has no inverse and no controlled form.</summary>
/// <param name="Name">The variable or the procedure concerned, for the kinds that have one.</param>
internal sealed record Obstacle(ObstacleKind Kind, SourceSpan Span, string Name = "");
