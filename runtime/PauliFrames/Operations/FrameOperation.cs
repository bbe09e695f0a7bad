using System.Runtime.Intrinsics;
using Qplc.Runtime.PauliFrames.Batches;

namespace Qplc.Runtime.PauliFrames.Operations;

/// <summary>One step of a trace. It acts on every lane of a batch at once.</summary>
internal abstract class FrameOperation
{
    public abstract void Run(ShotBatch batch);
}

/// <summary>target ^= source. Clifford gates, Pauli gates and parities are all made of these.</summary>
internal sealed class AddRow(int target, Signal source) : FrameOperation
{
    public override void Run(ShotBatch batch)
    {
        var to = batch.Vectors(target);
        var from = batch.Vectors(source.Row)[..to.Length];
        var mask = Vector128.Create(source.Mask);
        for (var i = 0; i < to.Length; i++)
            to[i] ^= from[i] ^ mask;
    }
}

/// <summary>target = source.</summary>
internal sealed class SetRow(int target, Signal source) : FrameOperation
{
    public override void Run(ShotBatch batch)
    {
        var to = batch.Vectors(target);
        var from = batch.Vectors(source.Row)[..to.Length];
        var mask = Vector128.Create(source.Mask);
        for (var i = 0; i < to.Length; i++)
            to[i] = from[i] ^ mask;
    }
}

/// <summary>One node of a decision diagram: each lane takes one of two signals, by a row.</summary>
internal sealed class SelectRow(int target, int test, Signal whenSet, Signal whenClear) : FrameOperation
{
    public override void Run(ShotBatch batch)
    {
        var to = batch.Vectors(target);
        var tests = batch.Vectors(test);
        var set = batch.Vectors(whenSet.Row);
        var clear = batch.Vectors(whenClear.Row);
        var setMask = Vector128.Create(whenSet.Mask);
        var clearMask = Vector128.Create(whenClear.Mask);
        for (var i = 0; i < to.Length; i++)
            to[i] = Vector128.ConditionalSelect(tests[i], set[i] ^ setMask, clear[i] ^ clearMask);
    }
}

/// <summary>Tosses a fair coin for each lane.</summary>
internal sealed class RandomiseRow(int target) : FrameOperation
{
    public override void Run(ShotBatch batch)
    {
        var random = batch.Random;
        foreach (ref var word in batch.Row(target))
            word = random.NextWord();
    }
}
