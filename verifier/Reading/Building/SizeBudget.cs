using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;

namespace Qplc.Verifier.Reading.Building;

/// <summary>
/// Limits how much broadcasts and unrolled loops may add to a file, so that a short text cannot
/// exhaust memory. A statement or a cell costs 1, and an instruction costs more.
/// </summary>
internal sealed class SizeBudget(long maxOperations)
{
    private const int InstructionCost = 4;

    /// <summary>Unrolling is optional, so it leaves this share for what cannot be avoided.</summary>
    private const double ReservedShare = 0.75;

    private double spent;

    public bool AllowsUnrolling => Remaining > ReservedShare * InstructionCost * maxOperations;

    private double Remaining => (double)InstructionCost * maxOperations - spent;

    /// <summary>No text is refused for its own length, only for what it expands to.</summary>
    public void AllowFor(SourceText source) => spent -= source.Text.Length;

    public void ChargeStatement(SourceSpan span) => Charge(1, span);

    public void ChargeInstruction(SourceSpan span) => Charge(InstructionCost, span);

    public void ChargeCells(int count, SourceSpan span) => Charge(count, span);

    private void Charge(int cost, SourceSpan span)
    {
        spent += cost;
        if (Remaining < 0)
            throw QasmErrors.FileTooLarge(span, maxOperations);
    }
}
