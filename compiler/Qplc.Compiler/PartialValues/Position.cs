namespace Qplc.Compiler.PartialValues;

/// <summary>
/// A place in a variable that has a size of its own, and so can grow and be bounded by itself. A
/// pair of lists of numbers has four: each list, and the numbers in each.
/// </summary>
/// <param name="Route">
/// The way from the variable to the outermost inductive value, through pairs (1, 2) and the sides
/// of sums (L, R).
/// </param>
/// <param name="Type">An inductive type that occurs in that value, at any depth.</param>
internal readonly record struct Position(string Route, InternedType Type);
