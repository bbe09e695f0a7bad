namespace Qplc.Runtime.States;

/// <summary>
/// A group of shots that share a state has met noise, which each shot must draw for itself.
/// The run starts again with one shot at a time.
/// </summary>
internal sealed class ShotsMustSplitException : Exception;
