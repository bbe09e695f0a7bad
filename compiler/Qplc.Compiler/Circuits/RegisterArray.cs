namespace Qplc.Compiler.Circuits;

/// <summary>
/// An array of classical variables, on a target that has them. It belongs to the main body. An
/// element holds nothing until it is written, and wherever a run evaluates an index, it is in range.
/// </summary>
/// <param name="element">Stands for any one element, and gives the array its type and its name.</param>
internal sealed class RegisterArray(Register element, int length)
{
    public Register Element { get; } = element;

    public int Length { get; } = length;

    /// <summary>Whether it is the first bits of <c>result</c>. See <see cref="Circuit.StoredResultBits"/>.</summary>
    public bool IsResult { get; init; }

    /// <summary>The arrays that a block reads or writes, other than <c>result</c>.</summary>
    public static IEnumerable<RegisterArray> In(Block block)
    {
        var arrays = block.Descendants().OfType<ArrayAccess>().Select(access => access.Array);
        return arrays.Where(array => !array.IsResult).Distinct();
    }
}

/// <summary>Only the heap machine makes these, so no pass on virtual wires meets one.</summary>
internal abstract record ArrayAccess(RegisterArray Array, Number Index) : Operation;

internal sealed record Load(Register Target, RegisterArray Array, Number Index) : ArrayAccess(Array, Index);

internal sealed record Store(RegisterArray Array, Number Index, Expression Value) : ArrayAccess(Array, Index);
