using Qplc.Api.Workflows;
using Qplc.Language.Text;
using Qplc.Runtime.Decoding;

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

    /// <summary>Whether to read the bits of <c>result</c> in the opposite order.</summary>
    public bool ReverseBits { get; init; }

    /// <summary>The number of shots that probabilities came from, which a test of fit needs.</summary>
    public int? Shots
    {
        get;
        init => field = Require.AtLeast(value, 1);
    }

    internal DeviceRun Decode(ApiCall call, SourceText qasm)
    {
        KeyScope? scope = Keys switch
        {
            null => null,
            QplKeys.Result => KeyScope.Result,
            QplKeys.Memory => KeyScope.Memory,
            _ => throw ApiCall.WrongOptions($"there are no keys {Keys}"),
        };
        return new(call, qasm, source.Content, scope, ReverseBits);
    }
}
