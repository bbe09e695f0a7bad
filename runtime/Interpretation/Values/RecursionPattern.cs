namespace Qplc.Runtime.Interpretation.Values;

/// <summary>
/// Where an inductive type occurs in its own unfolding, which is enough to tell a value's size.
/// <code>
/// List(A) unfolds to I + A * List(A), and has the pattern
/// Sum(None, Constructor(Product(None, Self)))
/// </code>
/// Patterns can be cyclic, so they are compared by reference.
/// </summary>
internal abstract class RecursionPattern
{
    /// <summary>A part that does not mention the type.</summary>
    internal sealed class None : RecursionPattern
    {
        public static None Instance { get; } = new();
    }

    /// <summary>The type itself.</summary>
    internal sealed class Self : RecursionPattern;

    /// <summary>A recursive constructor, which adds one to the size.</summary>
    internal sealed class Constructor(RecursionPattern fields) : RecursionPattern
    {
        public RecursionPattern Fields { get; } = fields;
    }

    internal sealed class Sum(RecursionPattern left, RecursionPattern right) : RecursionPattern
    {
        public RecursionPattern Left { get; } = left;

        public RecursionPattern Right { get; } = right;
    }

    internal sealed class Product(RecursionPattern first, RecursionPattern second) : RecursionPattern
    {
        public RecursionPattern First { get; } = first;

        public RecursionPattern Second { get; } = second;
    }

    /// <summary>Another inductive type that holds this one, such as a rose tree's list.</summary>
    internal sealed class Container : RecursionPattern
    {
        /// <summary>Set after construction, because it may lead back to this container.</summary>
        public RecursionPattern Content { get; set; } = None.Instance;
    }
}
