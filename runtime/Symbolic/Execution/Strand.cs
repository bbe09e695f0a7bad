using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>
/// Some of the runs of one call of a routine, which are all at one instruction. A branch on a
/// symbolic bit divides a strand in two, and strands that reach the same instruction are merged.
/// </summary>
internal abstract class Strand
{
    public int Position { get; set; }

    public required Guard Guard { get; set; }
}
