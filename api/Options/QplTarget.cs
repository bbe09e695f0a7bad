namespace Qplc.Api;

/// <summary>The toolchain that a circuit is written for.</summary>
public enum QplTarget
{
    /// <summary>The language as it is specified.</summary>
    OpenQasm3,

    /// <summary>Microsoft's QDK, down to QIR.</summary>
    Qdk,

    /// <summary>What <c>qiskit.qasm3.loads</c> imports.</summary>
    Qiskit,

    /// <summary>What IBM's devices run: no loops and no nested branches.</summary>
    Ibm,

    /// <summary>IBM's devices, with the expressions on bits that only Qiskit's API can build.</summary>
    IbmExpr,

    /// <summary>What Amazon Braket's <c>LocalSimulator</c> runs.</summary>
    Braket,

    /// <summary>OpenQASM 2, as pytket, Cirq and Qiskit all read it.</summary>
    OpenQasm2,
}
