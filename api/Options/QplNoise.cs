using Qplc.Api.Workflows;
using Qplc.Runtime.Noise;
using Qplc.Runtime.Noise.Calibration;

namespace Qplc.Api;

/// <summary>
/// A device's errors. A figure that is not given comes from <see cref="Calibration"/>. Without that,
/// there is no such error, and a duration is typical of IBM's devices. Times are in seconds.
/// </summary>
public sealed class QplNoise
{
    /// <summary>IBM's calibration data for a device, as <c>backend.properties()</c> saves it.</summary>
    public QplSource? Calibration { get; init; }

    /// <summary>The probability that a one-qubit gate leaves its qubit maximally mixed.</summary>
    public double? OneQubit
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>The probability that a two-qubit gate leaves its pair maximally mixed.</summary>
    public double? TwoQubit
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>The probability that a measurement records the wrong bit.</summary>
    public double? Readout
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>The probability that a reset leaves |1⟩.</summary>
    public double? Reset
    {
        get;
        init => field = Require.Probability(value);
    }

    /// <summary>The time in which a waiting qubit's population of |1⟩ shrinks by a factor of e.</summary>
    public double? T1
    {
        get;
        init => field = Require.AtLeast(value, double.Epsilon);
    }

    /// <summary>The same for its coherence. It is at most twice <see cref="T1"/>.</summary>
    public double? T2
    {
        get;
        init => field = Require.AtLeast(value, double.Epsilon);
    }

    /// <summary>The duration of a one-qubit gate.</summary>
    public double? OneQubitTime
    {
        get;
        init => field = Require.AtLeast(value, 0.0);
    }

    /// <summary>The duration of a two-qubit gate.</summary>
    public double? TwoQubitTime
    {
        get;
        init => field = Require.AtLeast(value, 0.0);
    }

    /// <summary>The duration of a measurement.</summary>
    public double? MeasureTime
    {
        get;
        init => field = Require.AtLeast(value, 0.0);
    }

    /// <summary>The duration of a reset.</summary>
    public double? ResetTime
    {
        get;
        init => field = Require.AtLeast(value, 0.0);
    }

    /// <summary>The time from the end of a measurement until a branch can act on its result.</summary>
    public double? FeedForwardTime
    {
        get;
        init => field = Require.AtLeast(value, 0.0);
    }

    internal NoiseModel ToModel()
    {
        if (T2 > 2 * T1)
            throw ApiCall.WrongOptions("--noise: t2 cannot be more than twice t1");

        var device = NoiseModel.None;
        if (Calibration is not null)
            device = CalibrationReader.Read(Calibration.Content);

        var typical = Override(device.TypicalQubit);
        return device with
        {
            OneQubit = typical.OneQubit,
            TwoQubit = TwoQubit ?? device.TwoQubit,
            Readout = typical.Readout,
            Reset = Reset ?? device.Reset,
            Relaxation = typical.Relaxation,
            Durations = Override(device.Durations),
            Qubits = device.Qubits.ToImmutableDictionary(own => own.Key, own => Override(own.Value)),
            Pairs = device.Pairs.ToImmutableDictionary(own => own.Key, own => TwoQubit ?? own.Value),
        };
    }

    private static double? InNanoseconds(double? seconds) => seconds * Durations.NanosecondsPerSecond;

    private QubitNoise Override(QubitNoise qubit)
    {
        var t1 = InNanoseconds(T1) ?? qubit.Relaxation.T1;
        var t2 = InNanoseconds(T2) ?? qubit.Relaxation.T2;
        return new(OneQubit ?? qubit.OneQubit, Readout ?? qubit.Readout, new(t1, t2));
    }

    private Durations Override(Durations durations) =>
        new(
            InNanoseconds(OneQubitTime) ?? durations.OneQubit,
            InNanoseconds(TwoQubitTime) ?? durations.TwoQubit,
            InNanoseconds(MeasureTime) ?? durations.Measure,
            InNanoseconds(ResetTime) ?? durations.Reset,
            InNanoseconds(FeedForwardTime) ?? durations.FeedForward
        );
}
