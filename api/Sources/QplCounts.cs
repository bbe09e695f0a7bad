using Qplc.Api.Workflows;
using Qplc.Language.Core;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding;
using Qplc.Runtime.Decoding.Keys;

namespace Qplc.Api;

/// <summary>How much of the classical memory a key without spaces spells.</summary>
public enum QplKeys
{
    /// <summary>Only <c>result</c>.</summary>
    Result,

    /// <summary>Every register, with the first declared in the lowest bits, as in Qiskit's raw data.</summary>
    Memory,
}

/// <summary>What a device gave, as its tool saved it: counts, probabilities or a list of shots.</summary>
public sealed class QplCounts
{
    private readonly QplSource source;

    /// <summary>Takes the results from a text.</summary>
    /// <param name="source">The saved results.</param>
    public QplCounts(QplSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        this.source = source;
    }

    /// <summary>What the keys spell. Without it, that is worked out from their length.</summary>
    public QplKeys? Keys { get; init; }

    /// <summary>
    /// The tool that saved the results. Without it, and unless the format is one tool's own, bit
    /// strings are read in Qiskit's order, and a remark says so.
    /// </summary>
    public QplToolchain? From { get; init; }

    /// <summary>Whether to read the bits of <c>result</c> in the opposite order.</summary>
    public bool ReverseBits { get; init; }

    /// <summary>The number of shots that probabilities came from, which a test of fit needs.</summary>
    public int? Shots
    {
        get;
        init => field = Require.AtLeast(value, 1);
    }

    internal DeviceRun Decode(ApiCall call, SourceText qasm, CoreProgram? program = null)
    {
        KeyScope? scope = Keys switch
        {
            null => null,
            QplKeys.Result => KeyScope.Result,
            QplKeys.Memory => KeyScope.Memory,
            _ => throw ApiCall.WrongOptions($"there are no keys {Keys}"),
        };
        Toolchain? tool = From switch
        {
            null => null,
            QplToolchain.Qiskit => Toolchain.Qiskit,
            QplToolchain.Braket => Toolchain.Braket,
            QplToolchain.Qdk => Toolchain.Qdk,
            QplToolchain.Pytket => Toolchain.Pytket,
            QplToolchain.Cirq => Toolchain.Cirq,
            _ => throw ApiCall.WrongOptions($"there is no toolchain {From}"),
        };
        return new(call, qasm, source.Content, new CountsOptions(scope, tool), ReverseBits, program);
    }
}
