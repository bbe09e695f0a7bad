using Qplc.Language.Core;

namespace Qplc.Compiler.Recursion;

/// <summary>The ways to compile a recursion, from the most exact. All but the last give up if it does not end by itself.</summary>
internal enum Strategy
{
    /// <summary>Tail calls are calls like any other, and exclusive calls are merged.</summary>
    Plain,

    /// <summary>Tail calls are loops, and exclusive calls are merged.</summary>
    Looped,

    /// <summary>Nothing is merged, since a merged argument may shrink no further: as in merging two sorted lists.</summary>
    AsWritten,

    /// <summary>As <see cref="Looped"/>, and a call past the bound overflows.</summary>
    Limited,
}

/// <summary>Procedures that can all reach each other.</summary>
internal sealed class Group(int size)
{
    public int Size { get; } = size;

    /// <summary>Those to try, in order. None when there is no recursion left once tail calls are loops.</summary>
    public List<Strategy> Strategies { get; } = [];

    /// <summary>Whether a call may make several more, so that only sharing code keeps it small.</summary>
    public bool IsBranching { get; set; }
}

/// <summary>How to compile the calls of one procedure.</summary>
internal sealed class Plan(string key, Procedure procedure, Group group)
{
    public string Key { get; } = key;

    public Procedure Procedure { get; } = procedure;

    public Group Group { get; } = group;

    public Term Plain { get; set; } = procedure.Body;

    public Term Looped { get; set; } = procedure.Body;

    public TailLoop? Loop { get; set; }

    /// <summary>What it calls in tail position outside its loop. Those calls do not count towards the bound.</summary>
    public HashSet<string> TailCallees { get; } = [];

    /// <summary>Whether it does enough, and is called often enough, for a routine to pay.</summary>
    public bool IsWorthSharing { get; set; }

    public Term Body(Strategy strategy) =>
        strategy switch
        {
            Strategy.Plain => Plain,
            Strategy.AsWritten => Procedure.Body,
            _ => Looped,
        };
}
