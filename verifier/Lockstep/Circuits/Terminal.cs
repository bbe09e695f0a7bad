namespace Qplc.Verifier.Lockstep.Circuits;

internal enum TerminalKind
{
    /// <summary>The wire starts in |0⟩.</summary>
    Fresh,

    /// <summary>The wire is an input or an output, whose whole state counts.</summary>
    Port,

    /// <summary>The wire ends in a measurement, which gives a coin.</summary>
    Measured,

    /// <summary>Nothing reads the wire after its end.</summary>
    Discarded,

    /// <summary>The wire holds a function of coins throughout, and is only ever a control.</summary>
    Condition,
}

/// <summary>How a wire starts or ends.</summary>
/// <param name="Number">That of the port, of the coin or of the condition.</param>
internal readonly record struct Terminal(TerminalKind Kind, int Number = 0)
{
    public static Terminal Fresh => new(TerminalKind.Fresh);

    public static Terminal Discarded => new(TerminalKind.Discarded);

    /// <summary>Whether no other wire of the circuit has this terminal.</summary>
    public bool IsNamed => Kind is not (TerminalKind.Fresh or TerminalKind.Discarded);
}
