using Qplc.Verifier.Fitting;

namespace Qplc.Api;

/// <summary>How often something happens, on a device and in the program.</summary>
public sealed class QplFitRow
{
    private readonly FitRow row;

    internal QplFitRow(FitRow row) => this.row = row;

    /// <summary>A result, as <c>b = tt</c>, a part of one, or an ending such as <c>abort</c>.</summary>
    public string Event => row.Label;

    /// <summary>Its frequency on the device.</summary>
    public double Observed => row.Observed;

    /// <summary>Its probability in the program, or its frequency in a sample of the program.</summary>
    public double Expected => row.Expected;
}
