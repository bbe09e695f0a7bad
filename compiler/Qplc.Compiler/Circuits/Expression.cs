namespace Qplc.Compiler.Circuits;

/// <summary>
/// A value that is computed from registers at run time: a <see cref="Number"/> or a
/// <see cref="Condition"/>.
/// </summary>
internal abstract record Expression;

/// <summary>
/// A counter plus a constant, or the constant alone. Wherever a run evaluates it, its value fits
/// the register or the index that receives it.
/// </summary>
internal sealed record Number(Register? Counter, long Offset) : Expression;
