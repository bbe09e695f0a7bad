namespace Qplc.Api;

/// <summary>
/// When the compiler keeps lists, trees and the stack of a recursion in classical arrays. Only the
/// target <c>openqasm3</c> has arrays, and the others ignore this.
/// </summary>
public enum QplArrays
{
    /// <summary>Where the file would otherwise be much larger, or would overflow needlessly.</summary>
    Auto,

    /// <summary>For every program that can be compiled so. Its gates are then not optimised.</summary>
    Always,

    /// <summary>Never, for a toolchain that lacks arrays.</summary>
    Never,
}
