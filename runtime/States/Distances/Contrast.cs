using Qplc.Runtime.States.Representations;

namespace Qplc.Runtime.States.Distances;

/// <summary>The distance between two weighted states, and a measurement that shows it.</summary>
/// <param name="Witness">A state to test for, or null if the weights alone show it best.</param>
/// <param name="First">The probability that the test succeeds on the first state.</param>
/// <param name="Second">The probability that it succeeds on the second.</param>
internal readonly record struct Contrast(
    double Distance,
    Representation? Witness,
    double First,
    double Second
);
