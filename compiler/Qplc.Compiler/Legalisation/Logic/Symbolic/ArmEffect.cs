namespace Qplc.Compiler.Legalisation.Logic.Symbolic;

/// <summary>What one arm of a branch does to the registers.</summary>
/// <param name="ReachesEnd">False if every run stops inside the arm.</param>
/// <param name="Written">The last value of each register that it writes.</param>
internal sealed record ArmEffect(bool ReachesEnd, Dictionary<Register, SymbolicNumber> Written);
