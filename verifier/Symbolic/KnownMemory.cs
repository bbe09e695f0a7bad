using System.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Symbolic;

/// <summary>
/// A frame's cells as plain numbers, for what cannot be symbolic, such as a gate's angle. To read a
/// cell that depends on coins splits the run.
/// </summary>
internal sealed class KnownMemory(FileFrame frame) : Memory
{
    public override long this[int cell]
    {
        get
        {
            var guard = frame.Running.Guard;
            return long.CreateTruncating(guard.Decide(frame.Read(cell, guard)));
        }
        set => throw new UnreachableException();
    }

    public override void Erase(int cell) => throw new UnreachableException();
}
