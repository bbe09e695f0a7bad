namespace Qplc.Compiler.Pooling;

/// <summary>A free list, or the pool as a whole, cannot serve this circuit.</summary>
internal sealed class UnsuitablePoolException : Exception;
