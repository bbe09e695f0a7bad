namespace Qplc.Runtime.Resources;

/// <summary>What a long computation is doing, and the fraction of that which is done.</summary>
internal readonly record struct Activity(string Name, double Done);
