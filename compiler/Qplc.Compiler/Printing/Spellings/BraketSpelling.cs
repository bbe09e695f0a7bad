using static Qplc.Compiler.Circuits.StandardGate;

namespace Qplc.Compiler.Printing.Spellings;

/// <summary>
/// Amazon Braket's words. It makes a shot's columns from the indices of the measured bits, whatever
/// their register. So there is one register, in which the scratch bits follow the result.
/// </summary>
internal sealed class BraketSpelling(int resultWidth) : Spelling
{
    public override string Preamble => "OPENQASM 3.0;\n";

    public override string NameOf(StandardGate gate) =>
        gate switch
        {
            CX => "cnot",
            CCX => "ccnot",
            Sdg => "si",
            Tdg => "ti",
            SX => "v",
            P => "phaseshift",
            CP => "cphaseshift",
            U3 => "U",
            X or Y or Z or H or S or T or Rx or Ry or Rz => gate.QasmName(),
            CY or CZ or Swap or CSwap => gate.QasmName(),
            _ => throw Unexpected.Kind(gate),
        };

    public override string ScratchBit(int position) => ResultBit(resultWidth + position);

    /// <summary>A measured bit is an integer to Braket, which has no <c>!</c> on those.</summary>
    public override string IsClear(string bit) => $"{bit} == 0";

    public override IEnumerable<string> DeclareScratchBits(int count) => [];

    public override IEnumerable<string> DeclareResult(int width, int scratchCount) =>
        base.DeclareResult(width + scratchCount, scratchCount: 0);
}
