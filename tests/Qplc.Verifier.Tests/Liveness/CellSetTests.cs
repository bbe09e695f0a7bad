using Qplc.Verifier.Liveness;

namespace Qplc.Verifier.Tests.Liveness;

/// <summary>Branches merge only if equal sets compare equal, however each was built.</summary>
public class CellSetTests
{
    private const int CellCount = 1000;

    [Fact]
    public void AgreesWithAHashSet()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 50; trial++)
        {
            var (first, firstCells) = RandomSet(random);
            var (second, secondCells) = RandomSet(random);

            var members = Enumerable.Range(0, CellCount).Where(first.Contains);
            Assert.Equal(firstCells.Order(), members);
            Assert.Equal(firstCells.Except(secondCells).Order(), first.Except(second).Order());

            var union = CellSet.Of(firstCells.Union(secondCells));
            Assert.Equal(union, first.Union(second));
            Assert.Equal(union.GetHashCode(), second.Union(first).GetHashCode());
        }
    }

    [Fact]
    public void ARemovedCellLeavesNoTrace()
    {
        var set = CellSet.Of([3, 70]);
        Assert.NotEqual(set, set.With(100_000));
        Assert.Equal(set, set.With(100_000).Without(100_000));
    }

    private static (CellSet Set, HashSet<int> Cells) RandomSet(Random random)
    {
        var set = CellSet.Empty;
        HashSet<int> cells = [];
        var toggles = random.Next(300);
        for (var i = 0; i < toggles; i++)
        {
            var cell = random.Next(CellCount);
            if (cells.Add(cell))
            {
                set = set.With(cell);
                continue;
            }

            cells.Remove(cell);
            set = set.Without(cell);
        }

        return (set, cells);
    }
}
