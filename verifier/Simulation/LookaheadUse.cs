namespace Qplc.Verifier.Simulation;

/// <summary>When the simulator looks ahead, to find the cells that are dead in one branch.</summary>
internal enum LookaheadUse
{
    /// <summary>For a share of the time that the run spends on many branches or large states.</summary>
    InProportion,

    /// <summary>Before the first step, however long it takes.</summary>
    AtOnce,
    Never,
}
