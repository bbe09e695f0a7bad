namespace Qplc.Fuzz.Generation;

/// <summary>How much of the language a generated program may use.</summary>
internal enum Dialect
{
    /// <summary>
    /// Variables are linear, and numbers and lists are taken apart by <c>case</c>.
    /// </summary>
    Linear,

    /// <summary>Also operators, indexing, <c>for</c>, lending and the rest of the sugar.</summary>
    Sugared,
}
