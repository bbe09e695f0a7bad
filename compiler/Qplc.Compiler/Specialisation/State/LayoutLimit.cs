using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// Enforces the user's limit on the size of a layout, without letting that limit choose a strategy.
/// <para>
/// A strategy that may give up does so at a fixed size. While it runs, a layout that is only past
/// the user's limit is noted and let through. It is refused later, if the strategy's work is kept.
/// </para>
/// </summary>
internal sealed class LayoutLimit(long userLimit)
{
    private int speculationDepth;
    private LayoutTooLargeException? pendingRefusal;

    public void Check(StorageLayout layout, InternedType type, SourceSpan span)
    {
        // With no cells the structure is known, and only the limit on the circuit's size applies.
        if (layout.CellCount > 0)
            Check((long)layout.WireCount + layout.CellCount, () => LargestSizeIn(layout), type, span);
    }

    /// <summary>Checks a list whose slots are all alike, before they are made.</summary>
    public void CheckList(InternedType type, NatStorage length, StorageLayout item, SourceSpan span)
    {
        if (length.CellCount + item.CellCount == 0)
            return;

        var slotCount = Math.Min(length.Max, int.MaxValue);
        var places = slotCount * ((long)item.WireCount + item.CellCount) + length.CellCount;
        Check(places, () => Math.Max(length.Max, LargestSizeIn(item)), type, span);
    }

    /// <summary>
    /// Runs a strategy, and makes it give up if a layout grows past the fixed size.
    /// </summary>
    public StrategyResult Speculate(Func<StrategyResult> strategy)
    {
        var earlierRefusal = pendingRefusal;
        var result = StrategyResult.GaveUp;
        speculationDepth++;
        try
        {
            result = strategy();
        }
        catch (LayoutTooLargeException)
        {
            // A later strategy may keep the value small, by applying the bound.
        }
        finally
        {
            speculationDepth--;
            if (!result.IsCompiled)
                pendingRefusal = earlierRefusal;
        }

        if (speculationDepth == 0 && pendingRefusal is not null)
            throw pendingRefusal;
        return result;
    }

    private static long LargestSizeIn(StorageLayout layout) =>
        LayoutSizes.Of(layout).Values.DefaultIfEmpty().Max();

    private void Check(long places, Func<long> size, InternedType type, SourceSpan span)
    {
        var limit = speculationDepth > 0 ? Thresholds.MaxSpeculativeLayoutSize : userLimit;
        if (places > limit)
            throw new LayoutTooLargeException(type, places, size(), span);
        if (places > userLimit)
            pendingRefusal ??= new LayoutTooLargeException(type, places, size(), span);
    }
}
