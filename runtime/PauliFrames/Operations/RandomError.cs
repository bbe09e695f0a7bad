using Qplc.Runtime.PauliFrames.Batches;

namespace Qplc.Runtime.PauliFrames.Operations;

/// <summary>
/// An error that strikes each shot with some probability, where a condition holds. Errors are rare,
/// so it draws the gap from one to the next, and never looks at the lanes between.
/// </summary>
internal abstract class RandomError(double probability, Signal condition) : FrameOperation
{
    /// <summary>Times the logarithm of a uniform fraction, this gives a geometric gap.</summary>
    private readonly double gapScale = 1 / Math.Log(1 - probability);

    public sealed override void Run(ShotBatch batch)
    {
        // A probability that is lost in rounding 1 − p would never show in a sample.
        if (!double.IsFinite(gapScale))
            return;

        var random = batch.Random;
        var lane = -1;
        while (true)
        {
            var gap = Math.Log(random.NextFraction()) * gapScale;
            if (gap >= batch.Lanes - lane - 1)
                return;

            lane += 1 + double.ConvertToIntegerNative<int>(gap);
            if (batch.Holds(condition, lane))
                Strike(batch, lane);
        }
    }

    protected abstract void Strike(ShotBatch batch, int lane);
}

/// <summary>Flips one row: a wrong reading, or a reset that leaves |1⟩.</summary>
internal sealed class BitFlip(int row, double probability) : RandomError(probability, Signal.True)
{
    protected override void Strike(ShotBatch batch, int lane) => batch.Flip(row, lane, 1);
}

/// <summary>Applies any Pauli operator on some qubits, the identity included, with equal chances.</summary>
/// <param name="rows">The X and Z rows of those qubits.</param>
internal sealed class Depolarisation(int[] rows, double probability, Signal condition)
    : RandomError(probability, condition)
{
    protected override void Strike(ShotBatch batch, int lane)
    {
        var coins = batch.Random.NextWord();
        foreach (var row in rows)
        {
            batch.Flip(row, lane, coins);
            coins >>= 1;
        }
    }
}

/// <summary>Applies one of some Pauli operators, each given as the rows that it flips.</summary>
internal sealed class PauliMixture(List<(int[] Rows, double Probability)> errors, double total)
    : RandomError(Math.Min(1, total), Signal.True)
{
    protected override void Strike(ShotBatch batch, int lane)
    {
        var point = total * batch.Random.NextFraction();
        var chosen = 0;
        while (chosen < errors.Count - 1 && point > errors[chosen].Probability)
            point -= errors[chosen++].Probability;

        foreach (var row in errors[chosen].Rows)
            batch.Flip(row, lane, 1);
    }
}
