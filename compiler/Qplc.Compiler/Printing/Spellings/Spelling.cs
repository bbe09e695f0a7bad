using Qplc.Compiler.Targets;

namespace Qplc.Compiler.Printing.Spellings;

/// <summary>
/// The words that differ between dialects. This class has those of OpenQASM 3 itself. The scratch
/// bits are those outside <c>result</c>, on a target whose only type is the bit.
/// </summary>
internal class Spelling
{
    public static Spelling Standard { get; } = new();

    /// <summary>The lines after the layout header.</summary>
    public virtual string Preamble => "OPENQASM 3.0;\ninclude \"stdgates.inc\";\n";

    /// <summary>Whether a condition may guard several statements in braces, and not only one.</summary>
    public virtual bool HasBlocks => true;

    /// <summary>What goes before the qubits of a barrier.</summary>
    public virtual string Barrier => "barrier";

    public static Spelling Of(Dialect dialect, Circuit circuit) =>
        dialect switch
        {
            Dialect.OpenQasm3 => Standard,
            Dialect.Braket => new BraketSpelling(circuit.Result.Length),
            Dialect.OpenQasm2 => new Version2Spelling(circuit),
            _ => throw new UnreachableException($"Unexpected dialect: {dialect}."),
        };

    public virtual string NameOf(StandardGate gate) => gate.QasmName();

    public virtual string ResultBit(int position) => $"result[{position}]";

    public virtual string ScratchBit(int position) => $"c[{position}]";

    public virtual string IsSet(string bit) => bit;

    public virtual string IsClear(string bit) => $"!{bit}";

    public virtual string Measurement(string qubit, string bit) => $"{bit} = measure {qubit};";

    public virtual string DeclareQubits(int count) => $"qubit[{count}] q;";

    public virtual IEnumerable<string> DeclareScratchBits(int count)
    {
        if (count > 0)
            yield return $"bit[{count}] c;";
    }

    public virtual IEnumerable<string> DeclareResult(int width, int scratchCount)
    {
        if (width > 0)
            yield return $"bit[{width}] result;";
    }
}
