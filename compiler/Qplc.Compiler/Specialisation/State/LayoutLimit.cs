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
        if (layout.CellCount == 0)
            return;

        var places = (long)layout.WireCount + layout.CellCount;
        var limit = speculationDepth > 0 ? Thresholds.MaxSpeculativeLayoutSize : userLimit;
        if (places > limit)
            throw TooLarge();
        if (places > userLimit)
            pendingRefusal ??= TooLarge();

        LayoutTooLargeException TooLarge() => new(type, places, LayoutSizes.Of(layout).Values.Max(), span);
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
}
