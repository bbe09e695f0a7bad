using System.Numerics;

namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// The runs that reach some code, as the tests of the branches that lead there. A few affine tests
/// are a system of linear equations, so they need no decision diagram however long they are.
/// </summary>
internal sealed class Guard
{
    /// <summary>Each question goes through all the equations, so many are slower than a diagram.</summary>
    private const int MaxEquations = 32;

    private readonly BitLogic logic;
    private readonly Guard? parent;
    private readonly Bit test;

    /// <summary>
    /// Parities that are 0 in exactly these runs, or null if the guard is not kept so. None has the
    /// highest coin of an earlier one.
    /// </summary>
    private readonly Bit[]? equations;

    private Bit? condition;

    /// <summary>All runs.</summary>
    public Guard(BitLogic logic)
    {
        this.logic = logic;
        equations = [];
        condition = Bit.True;
    }

    private Guard(Guard parent, Bit test)
    {
        logic = parent.logic;
        this.parent = parent;
        this.test = test;
        if (test.IsAffine && parent.equations is { Length: < MaxEquations })
            equations = [.. parent.equations, !parent.Reduce(test)];
        else
            condition = logic.And(test, parent.Condition);
    }

    public Bit Condition => condition ??= logic.And(test, parent!.Condition);

    /// <summary>The runs of this guard in which a test holds. There must be some.</summary>
    public Guard Where(Bit holds)
    {
        if (holds.IsTrue)
            return this;
        return new(this, holds);
    }

    /// <summary>A constant if the bit is one in all these runs, and otherwise the bit.</summary>
    public Bit Within(Bit bit)
    {
        if (bit.IsConstant || equations is [])
            return bit;

        if (bit.IsAffine && equations is not null)
        {
            var reduced = Reduce(bit);
            return reduced.IsConstant ? reduced : bit;
        }

        var both = logic.And(bit, Condition);
        if (both.IsFalse)
            return Bit.False;
        if (both == Condition)
            return Bit.True;
        return bit;
    }

    /// <summary>The value of a word that must be the same in all these runs, or else a split.</summary>
    public BigInteger Decide(Word word)
    {
        if (word.IsKnown)
            return word.Value;
        return Word.Signed(word.Width, DecideBit).Value;

        Bit DecideBit(int i) => Bit.Of(logic.Decide(Within(word[i])));
    }

    /// <summary>
    /// The runs of either of two guards that exclude each other, and a bit that among those holds
    /// for this guard's. For the arms of one branch it is that branch's test, so that values which
    /// it chooses between stay affine if they can.
    /// </summary>
    public (Guard Union, Bit IsMine) Join(Guard other)
    {
        if (parent is not null && parent == other.parent && test == !other.test)
            return (parent, test);

        var either = logic.Xor(Condition, other.Condition);
        return (new Guard(logic).Where(either), Condition);
    }

    private Bit Reduce(Bit parity)
    {
        foreach (var equation in equations!)
        {
            if (!equation.IsConstant && parity.Coins.Contains(equation.Coins.Highest))
                parity = parity.Plus(equation);
        }

        return parity;
    }
}
