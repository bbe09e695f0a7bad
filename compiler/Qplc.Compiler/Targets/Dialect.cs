namespace Qplc.Compiler.Targets;

/// <summary>How a target's files are spelled.</summary>
internal enum Dialect
{
    OpenQasm3,

    /// <summary>Version 3 with no include, Braket's names for gates, and one register of bits.</summary>
    Braket,

    /// <summary>Version 2, with a register for each bit.</summary>
    OpenQasm2,
}
