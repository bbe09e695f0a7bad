namespace Qplc.Runtime.Exploration;

/// <summary>Ends a run whose <see cref="Fallback"/> has found the answer.</summary>
internal sealed class SupersededException : Exception;
