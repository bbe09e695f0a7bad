using Qplc.Runtime.Exploration.Reports;

namespace Qplc.Runtime.Exploration.Branches;

/// <summary>The ways for a run to end without a result. A <see cref="Report"/> has each.</summary>
internal enum Ending
{
    Abort,
    Overflow,
    Invalid,
    Diverge,
    Unresolved,
}
