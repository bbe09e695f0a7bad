namespace Qplc.Compiler.Heap.Terms;

/// <summary>
/// Says that the heap machine cannot take a program. It is no error, since the specialiser may.
/// </summary>
/// <param name="reason">A clause, for the log.</param>
internal sealed class UnsuitableException(string reason) : Exception(reason);
