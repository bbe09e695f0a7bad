namespace Qplc.Compiler.Circuits;

/// <summary>
/// A value that is computed from registers at run time: a <see cref="Quantity"/>, a
/// <see cref="Condition"/> or a <see cref="Real"/>.
/// </summary>
/// <remarks>A new kind of expression must be added to <see cref="Operands"/>.</remarks>
internal abstract record Expression;
