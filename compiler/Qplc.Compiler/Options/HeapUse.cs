namespace Qplc.Compiler.Options;

/// <summary>When a program becomes a heap machine, on a target that has arrays.</summary>
internal enum HeapUse
{
    /// <summary>When its specialised circuit would be much larger, or would overflow needlessly.</summary>
    WhenBetter,

    /// <summary>Whenever it can.</summary>
    Always,

    Never,
}
