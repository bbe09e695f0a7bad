namespace Qplc.Runtime.Decoding.Keys;

/// <summary>The tool that saved some results, which settles the order of their bits.</summary>
internal enum Toolchain
{
    Qiskit,
    Braket,
    Qdk,
    Pytket,
    Cirq,
}
