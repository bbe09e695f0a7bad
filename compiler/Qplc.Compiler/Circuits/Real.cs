using Qplc.Language.Core;

namespace Qplc.Compiler.Circuits;

/// <summary>
/// A floating-point number. On a target without floats it occurs only as an angle, and holds only
/// constants, open inputs, negation and the four operations of arithmetic.
/// </summary>
internal abstract record Real : Expression;

internal sealed record RealConstant(double Value) : Real;

/// <summary>A parameter of the file, which gets its value when the circuit is run.</summary>
/// <param name="Name">As the source spells it.</param>
internal sealed record OpenInput(string Name) : Real;

/// <summary>The value of a float register, or of a counter.</summary>
internal sealed record RealVariable(Register Register) : Real;

internal sealed record RealUnary(UnaryOperator Operator, Real Operand) : Real;

internal sealed record RealBinary(BinaryOperator Operator, Real Left, Real Right) : Real;
