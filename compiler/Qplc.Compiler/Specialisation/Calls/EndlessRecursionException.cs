namespace Qplc.Compiler.Specialisation.Calls;

/// <summary>
/// Abandons a recursion strategy from deep inside the unfolding. The nearest handler belongs to the
/// right recursion, because a path that calls out of a group never calls back into it.
/// </summary>
internal sealed class EndlessRecursionException : Exception;
