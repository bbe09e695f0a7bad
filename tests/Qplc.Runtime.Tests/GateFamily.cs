namespace Qplc.Runtime.Tests;

/// <summary>Kinds of random circuit. Each steers a state into a different representation.</summary>
public enum GateFamily
{
    Clifford,
    CliffordAndT,
    MostlyClassical,
    Any,
}
