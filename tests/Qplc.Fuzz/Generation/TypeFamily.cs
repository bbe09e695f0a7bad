namespace Qplc.Fuzz.Generation;

/// <summary>A type without its arguments.</summary>
internal enum TypeFamily
{
    Unit,
    Qubit,
    Bit,
    Nat,
    Pair,
    Sum,
    List,
    Tree,

    /// <summary>A tree that keeps its children in a list, so that its recursion is nested.</summary>
    Rose,

    /// <summary>Neither a number nor a list: it has two recursive constructors, and a field at its end.</summary>
    Chain,
}
