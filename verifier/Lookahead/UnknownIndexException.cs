namespace Qplc.Verifier.Lookahead;

/// <summary>Looking ahead has met an index whose value it does not know, and can see no further.</summary>
internal sealed class UnknownIndexException : Exception;
