namespace Qplc.Runtime.Interpretation;

/// <summary>Where a <see cref="Branch"/> stands after one step.</summary>
internal enum StepResult
{
    Running,

    /// <summary>
    /// Running, at the start of an iteration or a call. Every cycle passes such a point, so this
    /// is where a branch may pause to see whether it has been here before.
    /// </summary>
    AtCheckpoint,

    /// <summary>The next instruction measures or ends the program, which a branch cannot do alone.</summary>
    Waiting,
    Aborted,

    /// <summary>The branch went past the run's <see cref="CutOff"/>.</summary>
    Overflowed,

    /// <summary>The interpreter cannot hold a value that the branch makes, so it is unresolved.</summary>
    AtLimit,
}
