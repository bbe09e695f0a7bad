namespace Qplc.Compiler.Circuits;

/// <summary>The gates of OpenQASM's <c>stdgates.inc</c> that qplc emits.</summary>
internal enum StandardGate
{
    X,
    Y,
    Z,
    H,
    S,
    Sdg,
    T,
    Tdg,
    SX,
    Rx,
    Ry,
    Rz,
    P,
    U3,
    CX,
    CY,
    CZ,
    CH,
    CP,
    CRx,
    CRy,
    CRz,
    Swap,
    CCX,
    CSwap,
}
