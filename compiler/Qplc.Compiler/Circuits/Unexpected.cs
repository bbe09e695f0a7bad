namespace Qplc.Compiler.Circuits;

/// <summary>
/// What a switch over kinds throws on a kind that it does not list, so that a new operation,
/// expression or gate cannot be passed over in silence.
/// </summary>
internal static class Unexpected
{
    public static UnreachableException Kind(Operation operation) =>
        new($"Unexpected operation: {operation.GetType().Name}.");

    public static UnreachableException Kind(Expression expression) =>
        new($"Unexpected expression: {expression.GetType().Name}.");

    public static UnreachableException Kind(StandardGate gate) => new($"Unexpected gate: {gate}.");
}
