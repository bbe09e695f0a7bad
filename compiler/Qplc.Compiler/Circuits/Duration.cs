namespace Qplc.Compiler.Circuits;

/// <summary>A length of time, which is not negative.</summary>
/// <param name="Unit">As OpenQASM spells it: <c>dt</c>, <c>ns</c>, <c>us</c>, <c>ms</c> or <c>s</c>.</param>
internal readonly record struct Duration(double Amount, string Unit);
