namespace Qplc.Runtime.Decoding.Keys;

/// <summary>
/// Which classical bits a key stands for. A key is the text of one shot in a counts file, such as
/// <c>0110</c> or <c>0x6</c>. One that has spaces between its registers needs no scope.
/// </summary>
internal enum KeyScope
{
    /// <summary>Only the register <c>result</c>.</summary>
    Result,

    /// <summary>Every register, with the first declared in the lowest bits, as in Qiskit's raw data.</summary>
    Memory,
}
