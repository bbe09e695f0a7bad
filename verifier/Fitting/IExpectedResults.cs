namespace Qplc.Verifier.Fitting;

/// <summary>
/// What a perfect device would give, in a form that can judge a real device's results. Each way to
/// describe a distribution brings its own test. <see cref="Expectation"/> chooses among them.
/// </summary>
internal interface IExpectedResults
{
    /// <summary>The probability of runs that were not followed to their end.</summary>
    double Unresolved { get; }

    DeviceFit Test(DeviceResults device);

    /// <summary>From 0 to 1, and comparable only between results for this same program.</summary>
    double DistanceTo(DeviceResults device);
}
