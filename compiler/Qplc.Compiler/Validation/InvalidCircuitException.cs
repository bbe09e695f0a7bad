namespace Qplc.Compiler.Validation;

/// <summary>A circuit breaks a rule of its form. That is always a fault in the compiler.</summary>
internal sealed class InvalidCircuitException(string message, Exception? cause = null)
    : Exception(message, cause)
{
    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new InvalidCircuitException(otherwise);
    }
}
