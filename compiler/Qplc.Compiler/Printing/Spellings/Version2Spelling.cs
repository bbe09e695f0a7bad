using System.Globalization;

namespace Qplc.Compiler.Printing.Spellings;

/// <summary>
/// OpenQASM 2, as pytket, Cirq and Qiskit all read it. A condition can test only a whole register,
/// so each bit has its own. pytket sorts them by name, so their numbers all have one length.
/// </summary>
internal sealed class Version2Spelling : Spelling
{
    private const int MinDigits = 3;
    private const string OnlyIndex = "[0]";

    private readonly string numberFormat;

    public Version2Spelling(Circuit circuit)
    {
        var lastNumber = circuit.Body.OfType<Readout>().Count() - 1;
        var digits = lastNumber.ToString(CultureInfo.InvariantCulture).Length;
        numberFormat = $"D{Math.Max(MinDigits, digits)}";
    }

    public override string Preamble => "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";

    public override bool HasBlocks => false;

    /// <summary>Cirq refuses a file with a barrier. A user of another tool can take the slashes out.</summary>
    public override string Barrier => "// barrier";

    public override string NameOf(StandardGate gate) =>
        gate switch
        {
            StandardGate.P => "u1",
            StandardGate.CP => "cu1",
            _ => gate.QasmName(),
        };

    public override string ResultBit(int position) => RegisterName("result", position) + OnlyIndex;

    public override string ScratchBit(int position) => RegisterName("c", position) + OnlyIndex;

    public override string IsSet(string bit) => $"{RegisterOf(bit)}==1";

    public override string IsClear(string bit) => $"{RegisterOf(bit)}==0";

    public override string Measurement(string qubit, string bit) => $"measure {qubit} -> {bit};";

    public override string DeclareQubits(int count) => $"qreg q[{count}];";

    public override IEnumerable<string> DeclareScratchBits(int count) => DeclareRegisters("c", count);

    public override IEnumerable<string> DeclareResult(int width, int scratchCount) =>
        DeclareRegisters("result", width);

    private static string RegisterOf(string bit) => bit[..^OnlyIndex.Length];

    private string RegisterName(string stem, int number) =>
        $"{stem}_{number.ToString(numberFormat, CultureInfo.InvariantCulture)}";

    private IEnumerable<string> DeclareRegisters(string stem, int count) =>
        Enumerable.Range(0, count).Select(number => $"creg {RegisterName(stem, number)}[1];");
}
