namespace Qplc.Compiler.Printing;

/// <summary>
/// The names that Microsoft's QDK needs for itself. It translates OpenQASM to Q# and keeps the
/// file's names, so a variable called <c>Reset</c> would hide the operation that <c>reset</c> calls.
/// </summary>
internal static class QdkNames
{
    public const string All = $"{Operations} {Namespaces}";

    /// <summary>What the translation calls without a namespace.</summary>
    private const string Operations = "Reset ResetAll Length ApplyControlledOnInt ApplyOperationPowerA";

    /// <summary>Everything else that it calls is reached through one of these.</summary>
    private const string Namespaces = "Std QIR";
}
