namespace Qplc.Api;

/// <summary>What a <see cref="QplValue"/> is, and so which of its properties hold it.</summary>
public enum QplValueKind
{
    /// <summary><c>tt</c> or <c>ff</c>, in <see cref="QplValue.Bit"/>.</summary>
    Bit,

    /// <summary>A whole number, in <see cref="QplValue.Number"/>.</summary>
    Number,

    /// <summary>A floating-point number, in <see cref="QplValue.Real"/>.</summary>
    Real,

    /// <summary>A list of <see cref="QplValue.Items"/>.</summary>
    List,

    /// <summary>A tuple of <see cref="QplValue.Items"/>. With none it is <c>()</c>.</summary>
    Tuple,

    /// <summary>
    /// A constructor, or <c>left</c>, <c>right</c> or <c>fold</c>. It has a <see cref="QplValue.Name"/>,
    /// and its fields are the <see cref="QplValue.Items"/>.
    /// </summary>
    Constructor,

    /// <summary>A qubit. <see cref="QplValue.Number"/> is 3 for <c>q3</c>.</summary>
    Qubit,

    /// <summary>
    /// Only the text in <see cref="QplValue.Name"/> is known, as for a <c>Real</c> that depends on an
    /// open input.
    /// </summary>
    Text,
}
