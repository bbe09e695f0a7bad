using Qplc.Compiler.Circuits;

namespace Qplc.Compiler.Tests.Circuits;

public class ParallelMoveTests
{
    /// <summary>The targets are a, b and c. A star marks one that goes through a spare.</summary>
    [Theory]
    [InlineData("a b c", "a b c")]
    [InlineData("x a b", "c b a")]
    [InlineData("b a a", "c a* b")]
    [InlineData("b c a", "a* b c")]
    public void ATargetIsWrittenAfterItsLastReader(string sources, string expected)
    {
        List<string> targets = ["a", "b", "c"];
        var sourceOf = targets.Zip(sources.Split(' ')).ToDictionary();
        var order = ParallelMove.Order(targets, target => [sourceOf[target]]);
        var marked = order.Select(move => move.NeedsSpare ? move.Target + "*" : move.Target);
        Assert.Equal(expected, string.Join(' ', marked));
    }
}
