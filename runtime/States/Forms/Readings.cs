namespace Qplc.Runtime.States.Forms;

/// <summary>
/// One result of measuring some qubits. <paramref name="Rest"/> makes the state of the others, in a form that nothing shares.
/// </summary>
internal readonly record struct Reading(BitString Bits, double Probability, Func<Form> Rest);

/// <summary>The results of a measurement. <paramref name="Draw"/> picks one at random, where there may be too many to list.</summary>
internal readonly record struct Readings(
    IEnumerable<Reading> All,
    double Likeliest,
    Func<Random, Reading>? Draw = null
);
