using Qplc.Verifier.Comparison;

namespace Qplc.Api;

/// <summary>One way for a run to end, on a device and in the program.</summary>
public sealed class QplFitRow
{
    private readonly PairedEvent row;

    internal QplFitRow(PairedEvent row) => this.row = row;

    /// <summary>The result, as <c>b = tt</c>, or another ending, such as <c>abort</c>.</summary>
    public string Event => row.Label;

    /// <summary>Its frequency on the device.</summary>
    public double Observed => row.First;

    /// <summary>Its probability in the program.</summary>
    public double Expected => row.Second;
}
