namespace Qplc.Compiler.Circuits;

internal enum StopReason
{
    /// <summary>The source program aborts.</summary>
    Abort,

    /// <summary>The run needs more room or more iterations than the bound allows.</summary>
    Overflow,

    /// <summary>No run gets here, so nothing is emitted.</summary>
    Unreachable,
}
