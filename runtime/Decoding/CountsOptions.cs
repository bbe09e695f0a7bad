using Qplc.Runtime.Decoding.Keys;

namespace Qplc.Runtime.Decoding;

/// <summary>What the user says about a counts file.</summary>
/// <param name="Scope">Which bits the keys stand for. It overrides the file.</param>
/// <param name="Tool">The tool that saved it. A format that is one tool's own overrides this.</param>
internal sealed record CountsOptions(KeyScope? Scope = null, Toolchain? Tool = null)
{
    /// <summary>The target in the compiled file's header. It suggests a tool, if nothing names one.</summary>
    public string? Target { get; init; }
}
