namespace Qplc.Language.Core;

// Each of these abbreviates a recursion along a list in the paper's terms. The head has index 0.

/// <summary>Consumes a <c>Nat</c>, and binds a list of that many fresh qubits.</summary>
internal sealed record NewQubits(Variable Target, Variable Count) : Term;

/// <summary>Binds the number of items in a list, which it does not consume.</summary>
internal sealed record ListLength(Variable Target, Variable List) : Term;

/// <summary>
/// Binds a copy of one item of a classical list. It consumes the index but not the list, and aborts
/// if the index is out of range.
/// </summary>
internal sealed record CopyItem(Variable Target, Variable List, Variable Index) : Term;

/// <summary>
/// Consumes a list, and binds the items at some indices. It reads the indices without consuming
/// them, and aborts if one is out of range or two are equal.
/// </summary>
/// <param name="Rest">
/// Is bound to the list of the other items. No term uses it except the matching
/// <see cref="PutItems"/>, so a back end may keep it in any form, such as a list with holes.
/// If every path aborts first, there is no such term.
/// </param>
internal sealed record TakeItems(
    ImmutableArray<Variable> Items,
    Variable Rest,
    Variable List,
    ImmutableArray<Variable> Indices
) : Term;

/// <summary>
/// Undoes the <see cref="TakeItems"/> that stands earlier in the same sequence with the same rest
/// and indices, though the items may be others by now. It consumes all three, and never aborts.
/// </summary>
internal sealed record PutItems(
    Variable List,
    ImmutableArray<Variable> Items,
    Variable Rest,
    ImmutableArray<Variable> Indices
) : Term;
