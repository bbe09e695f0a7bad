namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>What a loop's comparisons keep one of its sizes to.</summary>
/// <param name="WhileRunning">The most that it is at the start of an iteration.</param>
/// <param name="Max">The most that it is at the head of the loop, which includes the exit.</param>
internal readonly record struct Ceiling(long WhileRunning, long Max);
