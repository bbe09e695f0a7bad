using Qplc.Language.Support;

namespace Qplc.Language.Tests.Support;

public class PersistentSetTests
{
    private const int ItemCount = 40;

    [Fact]
    public void AgreesWithAnImmutableHashSet()
    {
        Random random = new(1);
        List<(PersistentSet<Item> Actual, ImmutableHashSet<Item> Expected)> sets = [([], [])];
        for (var step = 0; step < 3000; step++)
        {
            var first = sets[^random.Next(1, Math.Min(sets.Count, 8) + 1)];
            var second = sets[random.Next(sets.Count)];
            Item item = new(random.Next(ItemCount));
            (PersistentSet<Item> Actual, ImmutableHashSet<Item> Expected) next = random.Next(12) switch
            {
                0 => (first.Actual.Except(second.Actual), first.Expected.Except(second.Expected)),
                1 or 2 => (first.Actual.Union(second.Actual), first.Expected.Union(second.Expected)),
                3 or 4 or 5 => (first.Actual.Remove(item), first.Expected.Remove(item)),
                _ => (first.Actual.Add(item), first.Expected.Add(item)),
            };

            AssertSame(next.Expected, next.Actual);
            Assert.Equal(next.Expected.SetEquals(first.Expected), next.Actual.SetEquals(first.Actual));
            sets.Add(next);
        }
    }

    [Fact]
    public void JoiningTwoVersionsOfALargeSetCopiesLittle()
    {
        PersistentSet<int> large = [.. Enumerable.Range(0, 20_000)];
        var first = large.Add(-1);
        var second = large.Remove(7);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var difference = first.Union(second).Except(second);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
        Assert.Equal([-1, 7], difference.Order());
    }

    private static void AssertSame(ImmutableHashSet<Item> expected, PersistentSet<Item> actual)
    {
        Assert.Equal(expected.Select(item => item.Id).Order(), actual.Select(item => item.Id).Order());
        Assert.Equal(expected.IsEmpty, actual.IsEmpty);
        for (var id = 0; id < ItemCount; id++)
            Assert.Equal(expected.Contains(new(id)), actual.Contains(new(id)));
    }

    /// <summary>Hash codes collide in threes, and some differ only in their highest bits.</summary>
    private readonly record struct Item(int Id)
    {
        public override int GetHashCode() => int.RotateRight(Id / 3, 2);
    }
}
