namespace Qplc.Api;

/// <summary>A tool that saves a device's results. Tools differ on the order of the bits.</summary>
public enum QplToolchain
{
    /// <summary>Qiskit and IBM Runtime, whose bit strings have index 0 last.</summary>
    Qiskit,

    /// <summary>Amazon Braket, which puts index 0 first.</summary>
    Braket,

    /// <summary>Microsoft's QDK and Azure Quantum, which put index 0 first.</summary>
    Qdk,

    /// <summary>pytket, which puts index 0 first, and sorts the registers by name.</summary>
    Pytket,

    /// <summary>Cirq, which puts index 0 first, and so makes it an integer's highest bit.</summary>
    Cirq,
}
